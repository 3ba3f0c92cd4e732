//! What can be wrong with a folder, or with the place where one is to appear.

use std::fmt::Display;

use message::{Argument, Language, Message};

message::messages! {
    /// Why a stored folder, or a file of it, cannot be read.
    pub(crate) enum ReadFault<'a> {
        NoSuchFolder
            en: "no such folder",
            fr: "ce dossier n’existe pas";
        ArchiveIsFile
            en: "is a file; name the folder that a run wrote",
            fr: "est un fichier ; indiquez le dossier écrit par un calcul";
        ManifestAbsent { manifest: &'a str }
            en: "holds no {manifest}; name the folder that a run wrote",
            fr: "ne contient pas de {manifest} ; indiquez le dossier écrit par un calcul";
        ManifestUnreadable { cause: &'a dyn Display }
            en: "cannot be read: {cause}",
            fr: "lecture impossible : {cause}";
        ManifestDamaged
            en: "is damaged, or was not written by almanach",
            fr: "est endommagé, ou n’a pas été écrit par almanach";
        ArchiveFormatTooNew { found: u64, known: u64 }
            en: "the folder is of format {found}, newer than this program's ({known}); open it with a newer almanach",
            fr: "le dossier est au format {found}, plus récent que celui de ce programme ({known}) ; ouvrez-le avec \
                 une version plus récente d’almanach";
        ArchiveOfOtherKind { found: Kind<'a>, wanted: Kind<'a> }
            en: "holds a {found}; name the folder of a {wanted}",
            fr: "est un dossier {found} ; indiquez un dossier {wanted}";
        ArchivedFileAbsent
            en: "is not in this folder",
            fr: "n’est pas dans ce dossier";
        ArchivedFileUnreadable { cause: &'a dyn Display }
            en: "{cause}",
            fr: "lecture impossible : {cause}";
        ArchivedFileChanged
            en: "has changed since it was written: its hash differs from the manifest's",
            fr: "a changé depuis son écriture : son empreinte diffère de celle du manifeste";
        ArchivedFileMissing
            en: "is listed in the manifest, but missing or unreadable",
            fr: "figure au manifeste, mais est absent ou illisible";
        ArchivedFileUnlisted
            en: "is not listed in the manifest: it was added later",
            fr: "ne figure pas au manifeste : il a été ajouté après coup";
        ArchivedFileNotPlain
            en: "is a link, a pipe or a device, or lies behind a link, and was not opened; an archive holds plain \
                 files only",
            fr: "est un lien, un tube ou un périphérique, ou se trouve derrière un lien, et n’a pas été ouvert ; une \
                 archive ne contient que des fichiers ordinaires";
        ValuesFileEmpty
            en: "holds no value",
            fr: "ne contient aucune valeur";
        OnlyNamesOfValues
            en: "only the names found in values.parquet",
            fr: "uniquement les noms présents dans values.parquet";
    }

    /// Why a folder or a file cannot be written.
    pub(crate) enum WriteFault<'a> {
        OutputUnwritable { cause: &'a dyn Argument }
            en: "cannot be written: {cause}; nothing was changed",
            fr: "écriture impossible : {cause} ; rien n’a été modifié";
        OutputNameOutsideFolder
            en: "that is no name for a file of this folder",
            fr: "ce nom ne convient pas à un fichier de ce dossier";
        OutputNotPlainFile
            en: "exists and is not a plain file; name a file",
            fr: "existe et n’est pas un fichier ordinaire ; indiquez un fichier";
        OutputInsideArchive { kind: Kind<'a>, folder: &'a dyn Display }
            en: "lies in an archive, inside the {kind} folder {folder}, which must stay as it is; choose another place",
            fr: "se trouve dans une archive, le dossier {kind} {folder}, qui doit rester intact ; choisissez un autre \
                 emplacement";
        OutputIsAnInput
            en: "is an input of this command; choose another place",
            fr: "est une entrée de cette commande ; choisissez un autre emplacement";
        OutputInsideInput { folder: &'a dyn Display }
            en: "lies in the folder {folder}, which is an input of this command; choose another place",
            fr: "se trouve dans le dossier {folder}, qui est une entrée de cette commande ; choisissez un autre \
                 emplacement";
        DestinationIsFile
            en: "is a file; choose another folder with --out",
            fr: "est un fichier ; choisissez un autre dossier avec --out";
        DestinationHoldsCurrentDirectory
            en: "holds the current directory, which cannot be replaced; choose another folder with --out",
            fr: "contient le répertoire courant, qui ne peut pas être remplacé ; choisissez un autre dossier avec --out";
        DestinationOfOtherKind { kind: Kind<'a> }
            en: "already exists and is not a {kind} folder, so even --force leaves it alone; choose another folder \
                 with --out",
            fr: "existe déjà et n’est pas un dossier {kind} : même --force n’y touche pas ; choisissez un autre \
                 dossier avec --out";
        DestinationHoldsInput { input: &'a dyn Display }
            en: "already exists and holds the input {input}, so it is never replaced; choose another folder with --out",
            fr: "existe déjà et contient la donnée {input} : il n’est donc jamais remplacé ; choisissez un autre \
                 dossier avec --out";
        DestinationTaken { kind: Kind<'a> }
            en: "already exists and holds a {kind}; add --force to replace it, or choose another folder with --out",
            fr: "ce dossier {kind} existe déjà ; ajoutez --force pour le remplacer, ou choisissez-en un autre avec \
                 --out";
        DestinationHoldsForeignFolder { name: &'a str, kind: Kind<'a> }
            en: "holds the folder `{name}`, which is no part of the {kind} and would be lost; choose another folder \
                 with --out",
            fr: "contient le dossier `{name}`, qui ne fait pas partie du dossier {kind} et serait perdu ; choisissez \
                 un autre dossier avec --out";
        DestinationUnnamed
            en: "is no name for a new folder; give one with --out",
            fr: "ce nom ne convient pas à un nouveau dossier ; donnez-en un avec --out";
        DestinationIsMountPoint
            en: "is a mount point, which cannot be replaced; name a folder inside it",
            fr: "est un point de montage, qui ne peut pas être remplacé ; indiquez un dossier à l’intérieur";
    }

    /// The kinds of folder. The French follows the word « dossier ».
    enum KindName<'a> {
        RunFolder
            en: "run",
            fr: "de calcul";
        ShardFolder
            en: "shard",
            fr: "de tranche de calcul";
        SecondRoundShardFolder
            en: "second-round shard",
            fr: "de tranche du second tour";
        SelectionFolder
            en: "selection",
            fr: "de sélection";
        StudyFolder
            en: "study",
            fr: "d’étude";
        StudyShardFolder
            en: "study shard",
            fr: "de tranche d’étude";
        ComparisonFolder
            en: "comparison",
            fr: "de comparaison";
        DesignFolder
            en: "design",
            fr: "de conception de produit";
        OtherFolder { kind: &'a str }
            en: "{kind}",
            fr: "de type `{kind}`";
    }
}

/// The `kind` of a manifest, as an argument of a message. In French it follows the word « dossier ».
#[derive(Clone, Copy, Debug)]
pub struct Kind<'a>(pub &'a str);

impl Argument for Kind<'_> {
    fn text(&self, language: Language) -> String {
        let name = match self.0 {
            "run" => KindName::RunFolder,
            "shard" => KindName::ShardFolder,
            "second-round shard" => KindName::SecondRoundShardFolder,
            "selection" => KindName::SelectionFolder,
            "study" => KindName::StudyFolder,
            "study shard" => KindName::StudyShardFolder,
            "comparison" => KindName::ComparisonFolder,
            "design" => KindName::DesignFolder,
            kind => KindName::OtherFolder { kind },
        };
        Message::from(name).text(language).to_owned()
    }
}
