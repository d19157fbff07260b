"""Sphinx's configuration. `python -m book` supplies the pages and the report."""

import lmmlp

project = "lmmlp"
author = "The lmmlp developers"
release = lmmlp.__version__

extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",  # Copies MathJax into the book, so no page asks another host.
    "myst_parser",
    "book.extension",
]
default_role = "math"
highlight_language = "none"
smartquotes = False  # It would turn the two dashes of an option into one.
toc_object_entries = False
myst_heading_anchors = 3
myst_enable_extensions = ["dollarmath"]
autodoc_member_order = "bysource"
autodoc_use_type_comments = False

# MathJax's menu loads its speech engine from another host.
mathjax3_config = {"options": {"enableMenu": False}}

html_theme = "furo"
html_title = "lmmlp: the executable paper"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_copy_source = False
html_show_copyright = False
