"""The checker's work: comparing the designer's claims, applying waivers, and telling two revisions apart."""

from checker.findings.finding import Finding
from checker.model.review import Reference


def refers_to(reference: Reference, finding: Finding) -> bool:
    return (
        (reference.element, reference.rule) == (finding.element, finding.rule)
        and reference.case in (None, finding.case)
        and reference.variant in (None, finding.variant)
    )
