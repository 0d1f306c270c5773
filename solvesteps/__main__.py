"""python -m solvesteps"""

from solvesteps.cli import main

if __name__ == "__main__":
    main()
