"""Beyond the paper: results of this project, which Németh and Ketcheson do not state."""
