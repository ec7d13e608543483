"""Fits and symbols on plain numbers, which know no finding or report."""
