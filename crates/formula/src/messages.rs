//! What can be wrong with a formula.

use message::Message;

message::messages! {
    /// The mistakes of a formula, and their place.
    pub(crate) enum FormulaMessage<'a> {
        FormulaPlace { formula: &'a str as Quoted, position: usize }
            en: "formula {formula}, at character {position}",
            fr: "formule {formula}, au caractère {position}";
        FormulaTooLong { most: usize }
            en: "a formula has at most {most} characters",
            fr: "une formule compte au plus {most} caractères";
        FormulaTooDeep { most: usize }
            en: "brackets go at most {most} deep",
            fr: "les parenthèses s’imbriquent sur {most} niveaux au plus";
        FormulaOperandMissing
            en: "a number or a name is missing",
            fr: "il manque un nombre ou un nom";
        FormulaOperatorMissing { found: &'a str as Quoted }
            en: "an operator, such as `*` or `+`, is missing before {found}",
            fr: "il manque un opérateur, comme `*` ou `+`, avant {found}";
        FormulaBracketNotClosed
            en: "this bracket is never closed; add `)`",
            fr: "cette parenthèse n’est jamais fermée ; ajoutez `)`";
        FormulaBracketNotOpened
            en: "this bracket was never opened; remove it, or add `(`",
            fr: "cette parenthèse n’a jamais été ouverte ; retirez-la, ou ajoutez `(`";
        FormulaQuoteNotClosed
            en: "this quotation mark is never closed",
            fr: "ce guillemet n’est jamais fermé";
        FormulaComparisonsChained
            en: "comparisons cannot follow one another; write `(a < b) * (b < c)`",
            fr: "les comparaisons ne s’enchaînent pas ; écrivez `(a < b) * (b < c)`";
        FormulaNumberTooLarge
            en: "this number is too large",
            fr: "ce nombre est trop grand";
        FormulaNumberUnread { text: &'a str as Quoted }
            en: "{text} is neither a name nor a number; write numbers as 1234.5, and `*` to multiply",
            fr: "{text} n’est ni un nom ni un nombre ; écrivez les nombres comme 1234.5, et `*` pour multiplier";
        FormulaNameUnknown { name: &'a str as Quoted, hint: Message }
            en: "nothing is named {name}; {hint}",
            fr: "rien ne s’appelle {name} ; {hint}";
        FormulaFunctionUnknown { name: &'a str as Quoted, hint: Message }
            en: "there is no function {name}; {hint}",
            fr: "il n’y a pas de fonction {name} ; {hint}";
        FormulaArgumentCount { usage: &'a str, found: usize }
            en: "wrong number of arguments ({found}); write `{usage}`",
            fr: "nombre d’arguments incorrect ({found}) ; écrivez `{usage}`";
        FormulaCommaAmbiguous
            en: "this comma may be a decimal mark or end an argument; write a decimal point, or a space after the comma",
            fr: "cette virgule peut être décimale ou séparer deux arguments ; écrivez un point décimal, ou une espace après la virgule";
        FormulaNumberIsAlsoName { text: &'a str }
            en: "{text} is read as a number, though it is also a name; for the name, write \"{text}\" with its quotation marks",
            fr: "{text} est lu comme un nombre, bien que ce soit aussi un nom ; pour le nom, écrivez \"{text}\" avec ses guillemets";
    }
}
