//! What the commands themselves refuse, doubt or remark.

use std::fmt::Display;

message::messages! {
    /// A fault in the command line, or in the place where a result should go.
    pub(crate) enum Usage<'a> {
        ThreadsCannotStart { cause: &'a dyn Display }
            en: "threads cannot start ({cause}); lower --threads",
            fr: "les fils d’exécution ne peuvent pas démarrer ({cause}) ; réduisez --threads";
        StandardOutputUnwritable { cause: &'a dyn Display }
            en: "standard output cannot be written: {cause}",
            fr: "impossible d’écrire sur la sortie standard : {cause}";
        ResultWrittenButNotPrinted { cause: &'a dyn Display }
            en: "the files were written, but standard output cannot be: {cause}",
            fr: "les fichiers ont été écrits, mais l’écriture sur la sortie standard est impossible : {cause}";
        WorkbookNameNotXlsx
            en: "is not the name of a workbook; end it with .xlsx",
            fr: "n’est pas un nom de classeur ; terminez-le par .xlsx";
        ExampleWouldOverwrite
            en: "already exists, and `init` never overwrites; nothing was written, so name a new folder",
            fr: "existe déjà, et `init` n’écrase jamais rien ; rien n’a été écrit : indiquez un nouveau dossier";
        SchemaWouldOverwrite
            en: "already exists and is not a schema, so it is left alone; choose another name, such as \
                 almanach.schema.json",
            fr: "existe déjà et n’est pas un schéma : il reste intact ; choisissez un autre nom, par exemple \
                 almanach.schema.json";
        PageAlreadyExists
            en: "already exists; add --force to replace it, or choose another name",
            fr: "existe déjà ; ajoutez --force pour le remplacer, ou choisissez un autre nom";
        FirstRoundShardsMissing
            en: "the shards of the first round are missing; name them as well",
            fr: "les tranches du premier tour manquent ; nommez-les aussi";
        StudyHasNoSecondRound
            en: "a study has no second round; name its own shards alone, without --select",
            fr: "une étude n’a pas de second tour ; ne nommez que ses propres tranches, sans --select";
        FolderIsNoShard { kind: &'a str }
            en: "holds a {kind}, which is no shard; name only folders written with --shard",
            fr: "est un dossier de type « {kind} », et non une tranche ; ne nommez que des dossiers écrits avec --shard";
    }

    /// A fault or a doubt of `almanach scenarios`.
    pub(crate) enum ScenarioUsage<'a> {
        ScenarioOutputOfUnknownFormat
            en: "a scenario set is written as .parquet or .csv; end the name with one",
            fr: "un jeu de scénarios s’écrit en .parquet ou en .csv ; terminez le nom par l’un des deux";
        ScenarioFileLacksKey { key: &'a str }
            en: "missing key `{key}`",
            fr: "il manque la clé `{key}`";
        OverrideWithoutRunFile
            en: "--set changes a run file, and none is given; add --model RUN.yaml",
            fr: "--set modifie un fichier de calcul, et aucun n’est donné ; ajoutez --model RUN.yaml";
        NoCurveToValidateOn
            en: "give the curve that the set should reprice, with --curve CURVE",
            fr: "indiquez avec --curve CURVE la courbe que le jeu doit retrouver";
        ValidatedSetIsRealWorld
            en: "the set is real-world, so it cannot serve for a valuation",
            fr: "le jeu est en univers réel, et ne peut donc pas servir à une valorisation";
        ValidationCurveExtended { years: f64 }
            en: "the curve ends at {years} years, and is extended with its last forward rate",
            fr: "la courbe s’arrête à {years} ans, et est prolongée par son dernier taux à terme",
            magnitude: -years;
    }

    /// What a reader of a result should know.
    pub(crate) enum Note {
        ExplainedFolderPredatesCorrections
            en: "this folder predates corrections of the model, which `almanach verify` lists; the workbook holds the \
                 corrected accounts, and the stored ledger on a sheet of its own",
            fr: "ce dossier précède des corrections du modèle, qu’énumère `almanach verify` ; le classeur contient \
                 les comptes corrigés, et le journal enregistré sur une feuille à part";
    }
}
