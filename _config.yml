title: Pearson-Dirichlet Random Walks
author: the pdtext contributors
copyright: ""
only_build_toc_files: true
exclude_patterns: [.venv, .git, .hypothesis, .mypy_cache, .pytest_cache, .ruff_cache, notebooks]

execute:
  # book/_ext/execution.py runs the pages, and keeps their outputs for the next build.
  execute_notebooks: force
  timeout: 900
  stderr_output: error

parse:
  myst_enable_extensions: [dollarmath]

bibtex_bibfiles: [book/references.bib]

html:
  use_multitoc_numbering: true

latex:
  latex_engine: xelatex
  # book/_ext/printed.py does its work, without the extra fonts that its class asks for.
  use_jupyterbook_latex: false
  latex_documents:
    targetname: pdtext.tex

sphinx:
  recursive_update: true
  # This puts our extensions' folder on the path. The list below says which are loaded.
  local_extensions: {theme: book/_ext}
  config:
    # In place of Jupyter Book's own list, which brings its theme, Bootstrap and Thebe.
    extensions:
      - myst_nb
      - jupyter_book
      - sphinx_external_toc
      - sphinx.ext.autodoc
      - sphinx.ext.githubpages
      - sphinx.ext.napoleon
      - sphinx_exercise
      - sphinx_proof
      - sphinxcontrib.bibtex
      # Ours, in book/_ext.
      - staleness
      - execution
      - numbering
      - displays
      - cells
      - figures
      - folds
      - theme
      - html_fixes
      - mathjax_files
      - previews
      - search
      - symbols
      - printed
      - printed_answers
      - exercise_boxes
      - quick_questions
      - derivations
      - downloads
      - run_links
      - notices
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    math_numfig: false
    nb_merge_streams: true
    # The site has no kernel: it shows a widget's own HTML, and loads no widget manager.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides:
      - [html, application/vnd.jupyter.widget-view+json, null]
    html_static_path: [book/_static]
    html_theme: pdtext
    html_show_copyright: false
    html_domain_indices: false
    add_module_names: false
    default_role: literal
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_use_rtype: false
    napoleon_use_ivar: true
    latex_domain_indices: false
    latex_additional_files: [book/_ext/printed.sty, book/_ext/ruled.sty, book/_ext/steps.sty]
    latex_elements:
      papersize: a4paper
      extraclassoptions: openany,oneside
      makeindex: ""
      printindex: ""
      preamble: \usepackage{printed}
