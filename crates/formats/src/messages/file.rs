//! Why a file cannot be opened, or is not what it should be.

use std::fmt::Display;

use message::Message;

message::messages! {
    /// Why a file cannot be opened.
    pub(crate) enum FileMessage<'a> {
        InputFileNotArchived
            en: "no such file among the archived inputs",
            fr: "ce fichier ne figure pas parmi les entrées archivées";
        InputFileIsFolder
            en: "is a folder; name a file, or for a table a folder that holds only its Parquet parts",
            fr: "est un dossier ; indiquez un fichier ou, pour une table, un dossier qui ne contient que ses parties \
                 Parquet";
        InputFileIsDevice
            en: "is a device or a pipe; name a file",
            fr: "est un périphérique ou un tube ; indiquez un fichier";
        InputFileTooLarge { size: Message, limit: Message }
            en: "is too large: {size}, above the limit of {limit}",
            fr: "est trop volumineux : {size}, au-delà de la limite de {limit}";
        InputFileBeyondMemory { size: Message }
            en: "is too large for the memory available: {size}",
            fr: "est trop volumineux pour la mémoire disponible : {size}";
        InputFileOnWindowsDrive
            en: "no such file: this system has no Windows drives; give the path relative to the settings file",
            fr: "fichier introuvable : ce système n’a pas de lecteurs Windows ; donnez le chemin relatif au fichier \
                 de paramètres";
        InputFileNotFound { path: &'a dyn Display, hint: Message }
            en: "no such file (looked for {path}); {hint}",
            fr: "fichier introuvable (cherché à {path}) ; {hint}";
        CheckInputPath
            en: "check the path",
            fr: "vérifiez le chemin";
        InputFileUnreadable { cause: &'a dyn Display }
            en: "cannot be read: {cause}",
            fr: "ne peut pas être lu : {cause}";
        InputFileEmpty
            en: "is empty",
            fr: "est vide";
        InputFileMisnamed { promised: Message, found: Message }
            en: "is not {promised}: it seems to be {found}; rename it, or export it again",
            fr: "n’est pas {promised} : il semble être {found} ; renommez-le, ou exportez-le à nouveau";
        InputFileNotTable { found: Message }
            en: "is not a table: it seems to be {found}; save it as CSV, xlsx or Parquet",
            fr: "n’est pas une table : il semble être {found} ; enregistrez-le en CSV, xlsx ou Parquet";
        InputFileNotYaml { found: Message }
            en: "is not a YAML file: it seems to be {found}",
            fr: "n’est pas un fichier YAML : il semble être {found}";
    }

    /// The size of a file.
    pub(crate) enum Size {
        SizeInMegabytes { size: u64 }
            en: "{size} MB",
            fr: "{size} Mo";
        SizeInGigabytes { size: f64 }
            en: "{size} GB",
            fr: "{size} Go";
    }

    /// What a file seems to be.
    #[derive(Clone, Copy)]
    pub(crate) enum Seems {
        SeemsParquet
            en: "a Parquet file",
            fr: "un fichier Parquet";
        SeemsWorkbook
            en: "a workbook",
            fr: "un classeur";
        SeemsZip
            en: "a workbook or a zip archive",
            fr: "un classeur ou une archive zip";
        SeemsOldWorkbook
            en: "an Excel 97-2003 workbook",
            fr: "un classeur Excel 97-2003";
        SeemsGzip
            en: "a gzip archive",
            fr: "une archive gzip";
        SeemsPdf
            en: "a PDF document",
            fr: "un document PDF";
        SeemsPicture
            en: "a picture",
            fr: "une image";
        SeemsArrow
            en: "an Arrow file",
            fr: "un fichier Arrow";
        SeemsRichText
            en: "a rich-text document",
            fr: "un document en texte enrichi";
        SeemsBinary
            en: "binary data",
            fr: "un fichier binaire";
        SeemsOtherEncoding
            en: "binary data, or text in an encoding other than UTF-8, UTF-16 or Windows-1252",
            fr: "un fichier binaire, ou du texte dans un autre encodage qu’UTF-8, UTF-16 ou Windows-1252";
        SeemsDamagedText
            en: "UTF-16 text that is damaged or cut short",
            fr: "du texte UTF-16 endommagé ou tronqué";
        SeemsText
            en: "a text file, such as CSV",
            fr: "un fichier texte, tel qu’un CSV";
        SeemsMarkup
            en: "a web page or XML",
            fr: "une page web ou du XML";
        SeemsJson
            en: "JSON",
            fr: "du JSON";
        SeemsLfsPointer
            en: "a Git LFS pointer, whose file was not fetched",
            fr: "un pointeur Git LFS, dont le fichier n’a pas été récupéré";
    }

    /// Why a workbook cannot be read.
    pub(crate) enum WorkbookMessage<'a> {
        WorkbookProtected
            en: "the workbook is protected by a password; save a copy without one",
            fr: "le classeur est protégé par un mot de passe ; enregistrez-en une copie qui n’en a pas";
        WorkbookDamaged { cause: &'a dyn Display }
            en: "is not a readable workbook ({cause}); open it in a spreadsheet and save it again",
            fr: "n’est pas un classeur lisible ({cause}) ; ouvrez-le dans un tableur et enregistrez-le à nouveau";
        WorkbookMalformed { flaw: Message }
            en: "is not a readable workbook ({flaw}); open it in a spreadsheet and save it again",
            fr: "n’est pas un classeur lisible ({flaw}) ; ouvrez-le dans un tableur et enregistrez-le à nouveau";
        WorkbookIsZip
            en: "is a zip archive, not a workbook; unpack it, and name the file inside",
            fr: "est une archive zip, non un classeur ; décompressez-la, et indiquez le fichier qu’elle contient";
        WorkbookTooLargeUnpacked { size: Message, limit: Message }
            en: "is too large once unpacked: {size}, above the limit of {limit}; save it as CSV",
            fr: "est trop volumineux une fois décompressé : {size}, au-delà de la limite de {limit} ; enregistrez-le \
                 en CSV";
        WorksheetTooLarge { limit: usize }
            en: "the sheet is too large: the limit is {limit} cells; save it as CSV",
            fr: "la feuille est trop grande : la limite est de {limit} cellules ; enregistrez-la en CSV";
        WorksheetOutsideWorkbook { sheet: &'a str as Quoted, suffix: &'a str }
            en: "is not a workbook, so it has no sheet {sheet}; remove `#{suffix}`",
            fr: "n’est pas un classeur, et n’a donc pas de feuille {sheet} ; retirez `#{suffix}`";
        WorksheetMisspelt { sheet: &'a str as Quoted, question: Message, sheets: &'a [String] }
            en: "has no sheet {sheet}; {question} (its sheets are {sheets})",
            fr: "n’a pas de feuille {sheet} ; {question} (ses feuilles sont {sheets})";
        WorksheetAbsent { sheet: &'a str as Quoted, hint: Message }
            en: "has no sheet {sheet}; {hint}",
            fr: "n’a pas de feuille {sheet} ; {hint}";
        WorksheetAmbiguous { sheets: Vec<Message>, first: &'a str }
            en: "has several sheets that could be meant ({sheets}); add one to the path, as #{first}",
            fr: "a plusieurs feuilles possibles ({sheets}) ; ajoutez-en une au chemin, par exemple #{first}";
    }

    /// What is wrong inside a workbook.
    pub(crate) enum Flaw {
        WorkbookStructureBroken
            en: "its structure is broken",
            fr: "sa structure est corrompue";
        WorkbookCellsOutOfOrder
            en: "its cells are out of order",
            fr: "ses cellules sont dans le désordre";
        WorkbookPartOversized
            en: "a part is larger than it declares",
            fr: "une de ses parties dépasse la taille qu’elle annonce";
    }
}
