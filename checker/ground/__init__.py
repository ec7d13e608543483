"""Ground mechanics that several plugins share. Its modules are public API."""
