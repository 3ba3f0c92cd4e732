//! The official French tables that are built in.
