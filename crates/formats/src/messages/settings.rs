//! What can be wrong with a settings file.

use std::fmt::Display;

use message::Message;

message::messages! {
    /// A fault in the text of a settings file.
    pub(crate) enum SyntaxMessage<'a> {
        SettingsFileEmpty
            en: "is empty; settings are lines of `key: value`",
            fr: "est vide ; les paramètres sont des lignes `clé: valeur`";
        NotASettingsFile
            en: "is not a settings file, which is made of lines of `key: value`",
            fr: "n’est pas un fichier de paramètres, fait de lignes `clé: valeur`";
        StoredSettingsAbsent
            en: "holds no settings",
            fr: "ne contient aucun paramètre";
        YamlSecondDocument
            en: "a second document starts here; remove the `---` above",
            fr: "un second document commence ici ; retirez le `---` qui précède";
        YamlInvalid { column: usize, cause: &'a dyn Display }
            en: "not valid YAML at character {column}: {cause}; check the indentation, the brackets and the space \
                 after each colon, here and just above",
            fr: "YAML invalide au caractère {column} : {cause} ; vérifiez l’indentation, les crochets, les accolades \
                 et l’espace après chaque deux-points, ici et juste au-dessus";
        YamlValueMissing
            en: "not valid YAML: a value is missing",
            fr: "YAML invalide : il manque une valeur";
        YamlTooManyValues { limit: usize }
            en: "too many values, aliases included: the limit is {limit}",
            fr: "trop de valeurs, alias compris : la limite est de {limit}";
        YamlTooDeep { limit: usize }
            en: "nested too deep: the limit is {limit} levels",
            fr: "imbrication trop profonde : la limite est de {limit} niveaux";
        YamlAliasInAnchor
            en: "an alias stands inside its own anchor",
            fr: "un alias figure à l’intérieur de sa propre ancre";
        YamlMergeNotBlock
            en: "must be an alias of a block of keys, as `<<: *base`",
            fr: "doit être l’alias d’un bloc de clés, comme `<<: *base`";
        YamlKeyNotWord
            en: "a key must be a word or a number",
            fr: "une clé doit être un mot ou un nombre";
        YamlDuplicateKey { key: &'a str as Quoted, first: Option<Message> }
            en: "duplicate key: {key} is given twice{first}; keep one",
            fr: "clé en double : {key} figure deux fois{first} ; n’en gardez qu’une";
        YamlKeyFirstOnLine { line: usize }
            en: ", first on line {line}",
            fr: ", d’abord à la ligne {line}";
        YamlDecimalComma { whole: &'a str, decimals: &'a str }
            en: "a comma ends a value here, so {whole},{decimals} is not one number; write {whole}.{decimals}",
            fr: "ici une virgule termine une valeur : {whole},{decimals} n’est donc pas un seul nombre ; écrivez \
                 {whole}.{decimals}";
        YamlSpaceAfterComma
            en: ", or put a space after the comma",
            fr: ", ou mettez une espace après la virgule";
    }

    /// A fault in a key or its value.
    pub(crate) enum KeyMessage<'a> {
        SettingUnknown { hint: Message }
            en: "unknown key; {hint}",
            fr: "clé inconnue ; {hint}";
        SettingColonWithoutSpace
            en: "unknown key; put a space after the colon",
            fr: "clé inconnue ; mettez une espace après le deux-points";
        SettingMissing { key: &'a str }
            en: "is missing; add the required key `{key}`",
            fr: "manque ; ajoutez la clé obligatoire `{key}`";
        OverrideOfUnknownName { section: &'a str, name: &'a str, hint: Message }
            en: " (the file has no `{section}.{name}`; {hint})",
            fr: " (le fichier n’a pas de `{section}.{name}` ; {hint})";
        SettingUnderTwoNames { key: &'a str }
            en: "`{key}` is given twice, under two names; keep one",
            fr: "`{key}` figure deux fois, sous deux noms ; n’en gardez qu’un";
        SettingChoiceMisspelt { word: &'a str as Quoted, question: Message, known: &'a [&'a str] }
            en: "{word} is not a choice; {question} (the choices are {known})",
            fr: "{word} n’est pas un choix possible ; {question} (les choix sont {known})";
        SettingChoiceUnknown { word: &'a str as Quoted, hint: Message }
            en: "{word} is not a choice; {hint}",
            fr: "{word} n’est pas un choix possible ; {hint}";
        SettingWithoutValue { wanted: Message }
            en: "has no value; give {wanted}, or remove the key",
            fr: "n’a pas de valeur ; donnez {wanted}, ou supprimez la clé";
        SettingAmbiguous { text: &'a str as Quoted, decimal: f64, grouped: f64 }
            en: "{text} is ambiguous; write {decimal} or {grouped}",
            fr: "{text} est ambigu ; pour {decimal}, mettez un point décimal, et pour {grouped}, retirez la virgule";
        SettingOfWrongType { text: &'a str as Quoted, wanted: Message }
            en: "{text} is not {wanted}",
            fr: "{text} n’est pas {wanted}";
        SettingIsList { wanted: Message }
            en: "is a list; give {wanted}",
            fr: "est une liste ; donnez {wanted}";
        SettingIsBlock { wanted: Message }
            en: "is a block of keys; give {wanted}",
            fr: "est un bloc de clés ; donnez {wanted}";
        SettingKeyOfWrongType { wanted: Message }
            en: "a key here must be {wanted}",
            fr: "ici, une clé doit être {wanted}";
        SettingListTooShort { length: usize, count: usize }
            en: "is a list of {length}; give an array of length {count}",
            fr: "est une liste de {length} ; donnez {count} éléments";
        SettingListTooLong { count: usize }
            en: "takes only {count} items",
            fr: "ne prend que {count} éléments";
        SettingRefused { cause: &'a dyn Display }
            en: "{cause}",
            fr: "valeur refusée : {cause}";
        WantedByType { words: &'a dyn Display }
            en: "{words}",
            fr: "du type attendu ({words})";
    }

    /// A fault in `extends` or in an override.
    pub(crate) enum EditMessage<'a> {
        ExtendsNamesNoFile
            en: "must name a file, or a list of files",
            fr: "doit désigner un fichier, ou une liste de fichiers";
        ExtendsInCircle { limit: usize }
            en: "the files extend each other in a circle, or are above the limit of {limit}",
            fr: "les fichiers s’étendent l’un l’autre en boucle, ou leur nombre dépasse la limite de {limit}";
        OverrideWithoutValue { assignment: &'a str as Quoted }
            en: "{assignment} has no value; write key=value, as horizon=30",
            fr: "{assignment} n’a pas de valeur ; écrivez clé=valeur, par exemple horizon=30";
        OverrideKeyMalformed
            en: "is not a key; join its parts with dots, as products.per.loadings.reserve",
            fr: "n’est pas une clé ; reliez ses parties par des points, par exemple products.per.loadings.reserve";
        OverrideBeyondList { count: usize, item: &'a str }
            en: "the list has {count} items, numbered from 0; there is no item {item}",
            fr: "la liste a {count} éléments, numérotés à partir de 0 ; il n’y a pas d’élément {item}";
        OverrideUnderValue { key: &'a str }
            en: "there is a single value above `{key}`, with no keys under it; set that value whole",
            fr: "au-dessus de `{key}` se trouve une valeur simple, sans clés ; remplacez cette valeur en entier";
    }
}
