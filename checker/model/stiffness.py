"""How a soil compresses."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field

from checker.model.base import Fault, Model
from checker.model.quantities import Modulus, Quantity, Stress
from checker.model.specimens import VoidRatio


class Ohde(Model):
    """Ohde's tangent modulus, Es = v·100·(σ′/100)^w in kPa."""

    v: Annotated[float, Quantity("", 1, 5000)] = Field(description="Stiffness coefficient.")
    w: Annotated[float, Quantity("", 0, 1)] = Field(description="Stiffness exponent.")
    v_reload: Annotated[float, Quantity("", 1, 25_000)] | None = Field(None, description="Coefficient on reloading.")

    def faults(self) -> Iterable[Fault]:
        if self.v_reload is not None and self.v_reload < self.v:
            yield ("v_reload",), "is less than v, but reloading is the stiffer. Are the two swapped?"


class Bendel(Model):
    """Bendel's law, strain = K·log₁₀((σ₀ + σ′ + Δσ)/(σ₀ + σ′))."""

    K: Annotated[float, Quantity("", 1e-4, 1)] = Field(description="Strain for a tenfold stress.")
    sigma_0: Stress = Field(description="Reference stress.")
    K_reload: Annotated[float, Quantity("", 1e-5, 1)] | None = Field(None, description="K on reloading.")

    def faults(self) -> Iterable[Fault]:
        if self.K_reload is not None and self.K_reload > self.K:
            yield ("K_reload",), "is greater than K, but reloading is the stiffer. Are the two swapped?"


class Stiffness(Model):
    Es: Modulus | None = Field(None, description="Constrained (oedometer) modulus")
    Es_reload: Modulus | None = Field(None, description="Constrained modulus on reloading")
    ohde: Ohde | None = Field(None, description="Ohde's modulus")
    bendel: Bendel | None = Field(None, description="Bendel's law")
    Cc: Annotated[float, Quantity("", 1e-4, 20)] | None = Field(None, description="Compression index")
    Cr: Annotated[float, Quantity("", 1e-5, 5)] | None = Field(None, description="Recompression index")
    e0: VoidRatio | None = Field(None, description="Initial void ratio")
    preload: Stress | None = Field(None, description="Preconsolidation stress")
    cv: Annotated[float, Quantity("m²/s", 1e-11, 1e-3, likely=("m²/year",))] | None = Field(
        None, description="Coefficient of consolidation"
    )

    def faults(self) -> Iterable[Fault]:
        if self.Es_reload is not None and self.Es is None:
            yield ("Es_reload",), "needs 'Es', the modulus on first loading, beside it"
        if self.Es_reload is not None and self.Es is not None and self.Es_reload < self.Es:
            yield ("Es_reload",), "is less than Es, but reloading is the stiffer. Are the two swapped?"
        if self.Cr is not None and self.Cc is not None and self.Cr > self.Cc:
            yield ("Cr",), "is greater than Cc, but reloading is the stiffer. Are the two swapped?"
