//! The closing report, from what a run has computed.
