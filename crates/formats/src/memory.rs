//! The memory that this process may still take: the least that its own limits, its control group and the machine leave.
//!
//! Linux tells all three. Where none is told, no work is refused.

use std::{fs, path::Path};

use message::Message;

use crate::{limits::size, messages::MemoryMessage};

/// Work of this size is never refused: the allocator holds as much in reserve, which the system counts as taken.
const SMALL_WORK: u64 = 32 << 20;
/// The allocator maps addresses in steps of this size, so the last step may be out of reach.
const MAPPING_STEP: u64 = 64 << 20;

/// The memory left, and what limits it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    /// How much more can be taken.
    pub bytes: u64,
    limit: Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Limit {
    Process,
    ControlGroup,
    Machine,
}

impl Room {
    /// The room as it is now, if the system tells it.
    pub fn now() -> Option<Self> {
        Self::told_by(&|path| fs::read_to_string(path).ok())
    }

    /// That work of so many bytes does not fit, if it does not.
    pub fn refusal(self, needed: u64) -> Option<Message> {
        let limit = match self.limit {
            Limit::Process => MemoryMessage::ProcessMemoryLimit,
            Limit::ControlGroup => MemoryMessage::ControlGroupMemoryLimit,
            Limit::Machine => MemoryMessage::MachineMemoryLimit,
        };
        (needed > self.bytes).then(|| {
            MemoryMessage::MemoryShortfall {
                needed: size(needed),
                left: size(self.bytes),
                limit: limit.into(),
            }
            .into()
        })
    }

    /// What other processes hold is not counted, so that one input gets one answer from one minute to the next.
    fn told_by(read: &dyn Fn(&Path) -> Option<String>) -> Option<Self> {
        let figure = |file: &str, name: &str| number_after(&read(Path::new(file))?, name);
        let kilobytes = |file: &str, name: &str| figure(file, name).map(|count| count << 10);
        let of_process = |name: &str| figure("/proc/self/limits", name);
        let swap = kilobytes("/proc/meminfo", "SwapTotal:").unwrap_or(0);
        let machine = kilobytes("/proc/meminfo", "MemTotal:").map(|total| total + swap);
        let addresses = of_process("Max address space").map(|all| all.saturating_sub(MAPPING_STEP));
        let limits = [
            (Limit::Process, addresses, "VmSize:"),
            (Limit::Process, of_process("Max data size"), "VmData:"),
            (Limit::ControlGroup, control_group_limit(read), "VmRSS:"),
            (Limit::Machine, machine, "VmRSS:"),
        ];
        let room = |(limit, allowed, taken): (Limit, Option<u64>, &str)| {
            let taken = kilobytes("/proc/self/status", taken).unwrap_or(0);
            let bytes = allowed?.saturating_sub(taken).max(SMALL_WORK);
            Some(Self { bytes, limit })
        };
        limits
            .into_iter()
            .filter_map(room)
            .min_by_key(|room| room.bytes)
    }
}

/// The lowest limit of this process's control group and of those above it, in either version of control groups.
fn control_group_limit(read: &dyn Fn(&Path) -> Option<String>) -> Option<u64> {
    let lowest = |line: &str| {
        let (_, line) = line.split_once(':')?;
        let (controllers, group) = line.split_once(':')?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let limit = |group: &Path| {
            read(&Path::new(root).join(group).join(file))?
                .trim()
                .parse()
                .ok()
        };
        Path::new(group.trim_start_matches('/'))
            .ancestors()
            .filter_map(limit)
            .min()
    };
    read(Path::new("/proc/self/cgroup"))?
        .lines()
        .filter_map(lowest)
        .min()
}

/// The number that follows a name at the start of a line; `None` if a word does, such as `unlimited`.
fn number_after(text: &str, name: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const MEGABYTE: u64 = 1 << 20;

    /// The room on a machine of 8,192 MB where these files are found too, for a process that holds 10 MB of 100 mapped.
    fn room(files: &[(&str, &str)]) -> (u64, Limit) {
        let machine = [
            ("/proc/meminfo", "MemTotal: 8388608 kB\nSwapTotal: 0 kB"),
            ("/proc/self/status", "VmSize:\t102400 kB\nVmRSS:\t10240 kB"),
        ];
        let read = |path: &Path| {
            let found = machine
                .iter()
                .chain(files)
                .find(|(name, _)| Path::new(name) == path);
            found.map(|(_, text)| (*text).to_owned())
        };
        let room = Room::told_by(&read).unwrap();
        (room.bytes / MEGABYTE, room.limit)
    }

    #[test]
    fn the_tightest_limit_counts_less_what_is_taken() {
        let unlimited = (
            "/proc/self/limits",
            "Max address space  unlimited  unlimited  bytes",
        );
        assert_eq!(room(&[unlimited]), (8182, Limit::Machine));
        let limited = (
            "/proc/self/limits",
            "Max address space  1073741824  unlimited  bytes",
        );
        assert_eq!(room(&[limited]), (860, Limit::Process));
        let nested = [
            limited,
            ("/proc/self/cgroup", "0::/jobs/mine"),
            ("/sys/fs/cgroup/jobs/mine/memory.max", "max\n"),
            ("/sys/fs/cgroup/jobs/memory.max", "536870912\n"),
        ];
        assert_eq!(room(&nested), (502, Limit::ControlGroup));
        let older = [
            ("/proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/abc"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "268435456\n"),
        ];
        assert_eq!(room(&older), (246, Limit::ControlGroup));
        assert_eq!(Room::told_by(&|_| None), None);
    }
}
