"""python -m solvesteps"""

from solvesteps.cli import main

main()
