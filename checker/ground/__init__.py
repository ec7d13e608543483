"""Ground mechanics that several plugins share."""
