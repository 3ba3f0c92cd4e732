//! Work that the memory allowed cannot hold.

use message::Message;

message::messages! {
    /// How much memory is lacking, and what limits it.
    pub(crate) enum MemoryMessage {
        MemoryShortfall { needed: Message, left: Message, limit: Message }
            en: "about {needed} of memory, and {limit} leaves {left}",
            fr: "environ {needed} de mémoire, et {limit} en laisse {left}";
        ProcessMemoryLimit
            en: "the limit on this process (ulimit)",
            fr: "la limite de ce processus (ulimit)";
        ControlGroupMemoryLimit
            en: "the limit on this container or job (cgroup)",
            fr: "la limite de ce conteneur ou de cette tâche (cgroup)";
        MachineMemoryLimit
            en: "this machine",
            fr: "cette machine";
    }
}
