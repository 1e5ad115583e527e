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
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.githubpages
    - sphinx.ext.napoleon
    - sphinx_exercise
    - sphinx_proof
  local_extensions:
    staleness: book/_ext
    execution: book/_ext
    numbering: book/_ext
    displays: book/_ext
    html_fixes: book/_ext
    mathjax_files: book/_ext
    previews: book/_ext
    printed: book/_ext
    printed_answers: book/_ext
    exercise_boxes: book/_ext
    quick_questions: book/_ext
    downloads: book/_ext
    run_links: book/_ext
    notices: book/_ext
  config:
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    math_numfig: false
    mathjax_path: mathjax/tex-chtml.js
    nb_merge_streams: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    # The site has no kernel: it shows a widget's own HTML, and loads no widget manager.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides:
      - [html, application/vnd.jupyter.widget-view+json, null]
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_js_files: [scrollers.js, search_from_file.js]
    html_show_copyright: false
    html_domain_indices: false
    html_context:
      default_mode: light
    html_theme_options:
      navbar_persistent: []
      home_page_in_toc: true
      use_download_button: true
    add_module_names: false
    default_role: literal
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_use_rtype: false
    napoleon_use_ivar: true
    latex_domain_indices: false
    latex_additional_files: [book/_ext/printed.sty, book/_ext/ruled.sty]
    latex_elements:
      papersize: a4paper
      extraclassoptions: openany,oneside
      makeindex: ""
      printindex: ""
      preamble: \usepackage{printed}
