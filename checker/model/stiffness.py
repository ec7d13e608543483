"""How a soil compresses."""

from typing import Annotated

from pydantic import Field

from checker.model.base import Model
from checker.model.quantities import Modulus, Quantity, Stress


class Ohde(Model):
    """Ohde's tangent modulus, Es = v·100·(σ′/100)^w in kPa."""

    v: Annotated[float, Quantity("", 1, 5000)] = Field(description="Stiffness coefficient.")
    w: Annotated[float, Quantity("", 0, 1)] = Field(description="Stiffness exponent.")


class Bendel(Model):
    """Bendel's law, strain = K·log₁₀((σ₀ + σ′ + Δσ)/(σ₀ + σ′))."""

    K: Annotated[float, Quantity("", 1e-4, 1)] = Field(description="Strain for a tenfold stress.")
    sigma_0: Stress = Field(description="Reference stress.")


class Stiffness(Model):
    Es: Modulus | None = Field(None, description="Constrained (oedometer) modulus")
    ohde: Ohde | None = Field(None, description="Ohde's modulus")
    bendel: Bendel | None = Field(None, description="Bendel's law")
    Cc: Annotated[float, Quantity("", 1e-4, 20)] | None = Field(None, description="Compression index")
    Cr: Annotated[float, Quantity("", 1e-5, 5)] | None = Field(None, description="Recompression index")
    e0: Annotated[float, Quantity("", 0.05, 30)] | None = Field(None, description="Initial void ratio")
    preload: Stress | None = Field(None, description="Preconsolidation stress")
    cv: Annotated[float, Quantity("m²/s", 1e-11, 1e-3, likely=("m²/year",))] | None = Field(
        None, description="Coefficient of consolidation"
    )
