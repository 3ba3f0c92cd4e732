//! One part of a job that is spread over machines, and the checks that make a set of parts a whole.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use message::Message;
use serde::{Deserialize, Serialize};
use store::{Archive, PROGRAM_VERSION};

use crate::Error;
use crate::messages::ShardFault;

const MOST_SHARDS: usize = 100_000;
/// So many missing shards are named.
const MOST_LISTED: usize = 20;

/// `--shard K/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    /// K, from 1.
    pub index: usize,
    /// N.
    pub count: usize,
}

impl FromStr for Shard {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        match text
            .split_once('/')
            .map(|(index, count)| (index.trim().parse(), count.trim().parse()))
        {
            Some((Ok(index), Ok(count)))
                if (1..=count).contains(&index) && count <= MOST_SHARDS =>
            {
                Ok(Self { index, count })
            }
            _ => Err(ShardFault::ShardMisspelt { most: MOST_SHARDS }.into()),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// What every shard adds to its manifest.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mark {
    /// Which part of the job it is.
    pub shard: Shard,
    /// A hash of the whole job: its files and its options.
    pub job: String,
}

/// Refuses a folder that is not a part of this job, made by this version of the program.
pub fn require_job(archive: &Archive, job: &str, of: &str) -> Result<(), Error> {
    let version = &archive.manifest.program_version;
    if version != PROGRAM_VERSION {
        let fault = ShardFault::ShardOfOtherVersion {
            theirs: version,
            ours: PROGRAM_VERSION,
        };
        return Err(Error::at(&archive.path, fault));
    }
    if archive
        .manifest
        .details
        .get("job")
        .is_none_or(|own| own != job)
    {
        return Err(Error::at(
            &archive.path,
            ShardFault::ShardOfOtherJob { job: of },
        ));
    }
    Ok(())
}

/// Puts shards in order, and refuses any that is foreign, doubled or missing.
pub fn in_order(archives: Vec<Archive>) -> Result<Vec<Archive>, Error> {
    let Some(first) = archives.first() else {
        return Ok(archives);
    };
    let (model, of): (Mark, _) = (first.details()?, first.path.display().to_string());
    let count = model.shard.count.min(MOST_SHARDS);
    let (mut ordered, mut problems) = (BTreeMap::<usize, Archive>::new(), Vec::new());
    for archive in archives {
        let Mark { shard, .. } = archive.details()?;
        let refuse = |why: ShardFault| Error::at(&archive.path, why).problems;
        if let Err(foreign) = require_job(&archive, &model.job, &of) {
            problems.extend(foreign.problems);
        } else if shard.count != count || !(1..=count).contains(&shard.index) {
            problems.extend(refuse(ShardFault::ShardOfOtherCut {
                shard: &shard,
                first: &of,
                count,
            }));
        } else if let Some(twin) = ordered.get(&shard.index) {
            problems.extend(refuse(ShardFault::ShardGivenTwice {
                shard: &shard,
                twin: &twin.path.display(),
            }));
        } else {
            ordered.insert(shard.index, archive);
        }
    }
    let missing: Vec<_> = (1..=count)
        .filter(|k| !ordered.contains_key(k))
        .map(|k| format!("{k}/{count}"))
        .collect();
    if !missing.is_empty() {
        let rest = (missing.len() > MOST_LISTED).then(|| "...".to_owned());
        let listed: Vec<String> = missing
            .iter()
            .take(MOST_LISTED)
            .cloned()
            .chain(rest)
            .collect();
        let fault = ShardFault::ShardsMissing {
            missing: missing.len(),
            count,
            listed: &listed,
        };
        problems.extend(Error::usage(fault).problems);
    }
    if problems.is_empty() {
        Ok(ordered.into_values().collect())
    } else {
        Err(problems.into())
    }
}
