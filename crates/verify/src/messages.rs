//! What an audit finds, and the rules that each release corrected.

use std::fmt::Display;

use message::Message;
use store::Kind;

message::messages! {
    /// The last line of an audit.
    pub(crate) enum Verdict<'a> {
        VerifiedToTheBit { files: usize }
            en: "verified: its {files} files are intact, and come out the same to the bit",
            fr: "vérifié : ses {files} fichiers sont intacts, et sont reproduits au bit près";
        VerifiedFigures { files: usize }
            en: "verified: its {files} files are intact, and no figure differs",
            fr: "vérifié : ses {files} fichiers sont intacts, et aucun résultat ne diffère";
        VerifiedInPart { files: usize, left_out: &'a [String] }
            en: "verified in part: its {files} files are intact, and no figure differs, but nothing shows that these \
                 follow from the inputs: {left_out}",
            fr: "vérifié en partie : ses {files} fichiers sont intacts, et aucun résultat ne diffère, mais rien ne \
                 montre que ceux-ci découlent des données : {left_out}";
        VerifiedHashesOnly { files: usize, kind: Kind<'a> }
            en: "its {files} files are intact; a {kind} is not computed again",
            fr: "ses {files} fichiers sont intacts ; un dossier {kind} n’est pas recalculé";
        IntactButNotReproduced { files: usize }
            en: "its {files} files are intact, but this version does NOT give their figures",
            fr: "ses {files} fichiers sont intacts, mais cette version NE retrouve PAS leurs résultats";
        NotVerified
            en: "NOT verified",
            fr: "NON vérifié";
    }

    /// What an audit says on the way to its verdict.
    pub(crate) enum Finding<'a> {
        RerunByOtherVersion { theirs: &'a str, ours: &'a str }
            en: "Written by almanach version {theirs}, and re-run by version {ours}.",
            fr: "Écrit par la version {theirs} d’almanach, et recalculé par la version {ours}.";
        CheckedByOtherVersion { theirs: &'a str, ours: &'a str }
            en: "Written by almanach version {theirs}, and checked by version {ours}.",
            fr: "Écrit par la version {theirs} d’almanach, et contrôlé par la version {ours}.";
        VersionContradicted { theirs: &'a str, ours: &'a str }
            en: "The manifest says almanach version {theirs}, which cannot have written these files; they are held \
                 to the bits of version {ours}.",
            fr: "Le manifeste indique la version {theirs} d’almanach, qui n’a pas pu écrire ces fichiers ; ils \
                 doivent donc être reproduits au bit près par la version {ours}.";
        KindContradicted { kind: Kind<'a>, file: &'a str }
            en: "its `kind` says a {kind}, but no such folder holds {file}",
            fr: "son `kind` annonce un dossier {kind}, mais un tel dossier ne contient jamais {file}";
        KindNeedsFile { kind: Kind<'a>, file: &'a str }
            en: "its `kind` says a {kind}, but it lists no {file}",
            fr: "son `kind` annonce un dossier {kind}, mais {file} n’y figure pas";
        FilesNotCompared { files: &'a [String] }
            en: "These were not compared, since another version may lay them out otherwise: {files}.",
            fr: "Ces fichiers n’ont pas été comparés, car une autre version peut les présenter autrement : {files}.";
        TextOnlyStored { stored: &'a dyn Display }
            en: "is stored, but does not come out when re-run: {stored}",
            fr: "est archivé, mais ne ressort pas une fois recalculé : {stored}";
        TextOnlyRecomputed { recomputed: &'a dyn Display }
            en: "comes out when re-run, but is not stored: {recomputed}",
            fr: "ressort une fois recalculé, mais n’est pas archivé : {recomputed}";
        TextDiffers { stored: &'a dyn Display, recomputed: &'a dyn Display }
            en: "is stored as {stored}, and comes out as {recomputed}",
            fr: "est archivé comme {stored}, et ressort comme {recomputed}";
        MoreTextsUnlisted { more: usize }
            en: "and {more} more texts, which --json lists",
            fr: "et {more} autres textes, que --json détaille";
        FileNotReproduced
            en: "comes out otherwise when re-run",
            fr: "sort différent une fois recalculé";
        FiguresNotComparable { cause: Message }
            en: "its figures cannot be compared: {cause}",
            fr: "ses résultats ne peuvent pas être comparés : {cause}";
        AuditedFileUnreadable { cause: &'a dyn Display }
            en: "{cause}",
            fr: "{cause}";
        NoReadableFigureDiffers
            en: "The run was made again, and no figure that can still be read differs.",
            fr: "Le calcul a été refait, et aucun résultat encore lisible ne diffère.";
        SmallerDifferencesUnlisted { more: usize }
            en: "and {more} smaller ones, which --json lists",
            fr: "et {more} écarts plus petits, que --json détaille";
        InstallFromClone { version: &'a str, command: &'a str }
            en: "Version {version} gives the stored figures to the bit. In a clone of almanach:\n  {command}",
            fr: "La version {version} redonne les résultats archivés au bit près. Dans un clone d’almanach :\n  \
                 {command}";
        InstallVersion { version: &'a str }
            en: "Install version {version} to get the stored figures to the bit.",
            fr: "Installez la version {version} pour retrouver les résultats archivés au bit près.";
    }

    /// The name of a figure that differs.
    pub(crate) enum FigureName<'a> {
        AuditedFigure { key: &'a str }
            en: "{key}",
            fr: "{key}";
        AuditedRowCount
            en: "number of rows",
            fr: "nombre de lignes";
    }

    /// A rule that was corrected, as it now is.
    pub(crate) enum Rule {
        LoadingCollected
            en: "only the loading that is collected lessens the legal debit",
            fr: "seul le chargement effectivement prélevé réduit le débit légal";
        GainsForMargin
            en: "gains are not realised to pay a margin",
            fr: "aucune plus-value n’est réalisée pour payer une marge";
        WorseLifeRun
            en: "a life shock keeps the worse of its runs, on all policies and on the selected ones",
            fr: "un choc vie retient le pire de ses deux calculs, sur tous les contrats et sur les contrats sélectionnés";
        AnnuityTail
            en: "annuities are settled at the horizon on the best-estimate table, as shocked",
            fr: "les rentes sont soldées à l’horizon sur la table de meilleure estimation, choquée le cas échéant";
        BondSpread
            en: "a bond keeps its spread when rates move",
            fr: "une obligation garde son spread quand les taux bougent";
        ServedRateWeights
            en: "the rate served is weighted by the deflated base",
            fr: "le taux servi est pondéré par l’assiette déflatée";
        OutgoTiming
            en: "the duration of the outgo counts each flow at its own time",
            fr: "la duration des sorties compte chaque flux à sa propre date";
        FormulaBrackets
            en: "brackets, signs and subtraction count in the formula of a column",
            fr: "les parenthèses, les signes et la soustraction comptent dans la formule d’une colonne";
        IssuerUnicodeForms
            en: "names that differ only in Unicode form are one issuer",
            fr: "des noms qui ne diffèrent que par leur forme Unicode désignent un même émetteur";
        RiskMarginWithoutVa
            en: "the risk margin has no volatility adjustment",
            fr: "la marge de risque est calculée sans correction pour volatilité";
        AbsorbedLosses
            en: "profit sharing absorbs concentration, default and any other loss on cash",
            fr: "la participation aux bénéfices absorbe la concentration, le défaut et toute autre perte sur la trésorerie";
        PaidUp
            en: "stopping premiums counts as a lapse by default",
            fr: "l’arrêt des primes compte par défaut comme un rachat";
        StateExemption
            en: "a state's bond has lighter charges only in its own currency",
            fr: "l’obligation d’un État n’a de charges allégées que dans sa propre monnaie";
        OperationalUnits
            en: "the operational charge leaves out the acquisition expenses of units",
            fr: "la charge de risque opérationnel exclut les frais d’acquisition des unités de compte";
        Curves2027
            en: "the shocked curves of 2027 follow EIOPA's workbook",
            fr: "les courbes choquées de 2027 suivent le classeur de l’EIOPA";
        AgeToTheMonth
            en: "a birth date gives the age to the nearest month, and the generation; an age or a seniority \
                 from a formula keeps its decimals",
            fr: "une date de naissance donne l’âge au mois le plus proche, et la génération ; un âge ou une \
                 ancienneté issus d’une formule gardent leurs décimales";
        BondsAtTheirDates
            en: "a bond with a maturity date has each flow valued at its own date",
            fr: "chaque flux d’une obligation dont l’échéance est une date est valorisé à sa propre date";
        ExtrapolationByDate
            en: "the default extrapolation follows the valuation date, with the euro's weights",
            fr: "l’extrapolation par défaut suit la date d’évaluation, avec les pondérations de l’euro";
    }
}
