//! What can be wrong with a job, with its shards, or with a request to retrace it.

use std::fmt::Display;

use message::Message;

message::messages! {
    /// A request that a file or a run folder cannot meet.
    pub(crate) enum Request<'a> {
        StudyFileGivenAsRun
            en: "is a study file; run it with `almanach study`",
            fr: "est un fichier d’étude ; lancez-le avec `almanach study`";
        RunBeyondMemory {
            shortfall: Message,
            groups: usize,
            funds: usize,
            scenarios: usize,
            horizon: usize,
            projections: usize,
        }
            en: "the run needs {shortfall} (funds: {funds}, groups of policies: {groups}, scenarios: {scenarios}, \
                 years: {horizon}, projections: {projections}); allow more memory, lower `horizon` or \
                 `scenarios.count`, or close fewer funds, cantons or model points at once",
            fr: "le calcul demande {shortfall} (fonds : {funds}, groupes de contrats : {groups}, scénarios : \
                 {scenarios}, années : {horizon}, projections : {projections}) ; accordez plus de mémoire, réduisez \
                 `horizon` ou `scenarios.count`, ou arrêtez moins de fonds, de cantons ou de model points à la fois";
        NoSuchScenarioInRun { number: usize, count: usize }
            en: "has no scenario {number}; give one from 1 to {count}",
            fr: "n’a pas de scénario {number} ; donnez un numéro de 1 à {count}";
        NoSuchPointInRun { id: &'a str as Quoted, hint: Message }
            en: "has no model point {id}; {hint}",
            fr: "n’a pas de model point {id} ; {hint}";
        ManifestScramblingsTooMany { found: usize, most: usize }
            en: "asks for {found} `scramblings`, and no run has more than {most}: it is not as almanach wrote it",
            fr: "demande {found} `scramblings`, alors qu’aucun calcul n’en a plus de {most} : il n’est pas tel \
                 qu’almanach l’a écrit";
        LedgerLacksScenario { number: usize }
            en: "lacks the rows of scenario {number}",
            fr: "n’a pas les lignes du scénario {number}";
    }

    /// Why a set of shards does not make a whole.
    pub(crate) enum ShardFault<'a> {
        ShardMisspelt { most: usize }
            en: "write K/N, as 2/8, with K from 1 to N and N at most {most}",
            fr: "écrivez K/N, par exemple 2/8, avec K de 1 à N et N au plus égal à {most}";
        ShardOfOtherVersion { theirs: &'a str, ours: &'a str }
            en: "was computed by almanach {theirs}, and this is {ours}; use one version throughout",
            fr: "a été calculé par almanach {theirs}, et cette version est la {ours} ; utilisez la même partout";
        ShardOfOtherJob { job: &'a str }
            en: "is foreign: it comes from other inputs or options than {job}; compute it again, or leave it out",
            fr: "est étranger : il vient d’autres données ou d’autres options que {job} ; recalculez-le, ou \
                 écartez-le";
        ShardOfOtherCut { shard: &'a dyn Display, first: &'a str, count: usize }
            en: "is shard {shard}, but {first} is one of {count}; cut the job one way only",
            fr: "est la tranche {shard}, mais {first} est une tranche sur {count} ; découpez le calcul d’une seule \
                 façon";
        ShardGivenTwice { shard: &'a dyn Display, twin: &'a dyn Display }
            en: "shard {shard} is given twice: also as {twin}",
            fr: "la tranche {shard} est donnée deux fois : aussi sous le nom {twin}";
        ShardsMissing { missing: usize, count: usize, listed: &'a [String] }
            en: "{missing} of {count} shards missing: {listed}; compute each with --shard, and name them all",
            fr: "tranches manquantes, {missing} sur {count} : {listed} ; calculez chacune avec --shard, et nommez-les \
                 toutes";
    }
}
