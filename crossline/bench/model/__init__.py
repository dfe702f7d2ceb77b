"""Plain data that the other packages share: results, report metadata and the record of a rig."""
