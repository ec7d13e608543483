"""What holds for the whole site."""

from checker.model.base import Model


class Site(Model):
    """Conditions that hold for the whole site."""
