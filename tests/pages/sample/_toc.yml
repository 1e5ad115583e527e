format: jb-book
root: book/index
parts:
  - caption: Chapters
    numbered: 1
    chapters:
      - file: book/walks/first
  - caption: Appendices
    chapters:
      - file: book/appendices/a-tools
  - caption: Reference
    chapters:
      - file: book/reference/bibliography
