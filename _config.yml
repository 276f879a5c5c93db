title: Scheduling half-duplex relays
author: the hdmrc contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, build, dist, _lab, colab, hdmrc, tests]

repository:
  url: ""  # Set this to the GitHub address to turn on the Binder, Colab and source buttons.
  branch: main

execute:
  execute_notebooks: "off"  # tools/build_book.py runs them all first, in parallel

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  extra_footer: An independent companion to the paper by Ong, Motani and Johnson. Text under CC BY 4.0, code under MIT, fonts under the SIL Open Font License.

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false
  latex_documents:
    targetname: hdmrc.tex

sphinx:
  recursive_update: true  # add to the theme's options, and keep the rest
  extra_extensions:  # ours are in tools, so build with tools/build_book.py
    - sphinx-mathjax-offline
    - bookbuild.sphinx_extension
    - bookbuild.anchors
    - bookbuild.citing
    - bookbuild.printing
    - bookbuild.fonts
    - bookbuild.previews
    - inpage.extension
    - bookbuild.reference
    - bookbuild.search_index
  config:
    autodoc_typehints: none
    autodoc_member_order: bysource
    html_static_path: [book/_static]
    html_css_files: [frame.css, text.css, boxes.css, cells.css, previews.css, claims.css]
    html_theme_options: {secondary_sidebar_items: [], pygments_dark_style: github-dark}
    templates_path: [book/_templates]
    html_js_files: [book.js, finding.js, previews.js]
    latex_domain_indices: false
    latex_use_xindy: false
    latex_elements:
      extraclassoptions: openany,oneside
      makeindex: ""
      printindex: ""
      figure_align: H
      fncychap: ""
      tableofcontents: \renewcommand{\contentsname}{Contents}\setcounter{tocdepth}{0}\sphinxtableofcontents
    myst_heading_anchors: 3
    napoleon_attr_annotations: false
    napoleon_use_ivar: true
    copybutton_exclude: ".linenos, .gp, .go"  # an example is copied without its prompts and output
    nb_ipywidgets_js: {}
    nb_merge_streams: true
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the plotting code
    nb_code_prompt_hide: Hide the plotting code
    numfig: false  # "Figure 2" always means the paper's
