"""Earth and water pressure on either side of a wall, in one case."""
