"""The HTML report."""
from __future__ import annotations

import html
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Report:
    """A page that works offline. A notebook shows it in the cell's output."""

    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        """A frame keeps the page's styles and scripts apart from the notebook's."""
        # Without a base of its own, a link within the page would lead to the notebook's address.
        page = self.html.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            '<iframe title="Throng report" sandbox="allow-scripts allow-downloads"'
            f' style="width: 100%; height: 720px; border: 0" srcdoc="{html.escape(page)}"></iframe>'
        )
