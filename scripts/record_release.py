"""Record the templates of a release, so that the folders that users copied from it keep working.

    python scripts/record_release.py v1.1

Run it as soon as a release is tagged, and commit the file that it writes in `templates/releases/`.
`solvesteps/render/templating/releases.py` says how the record is used.
"""

import gzip
import json
import subprocess
import sys
from pathlib import Path, PurePosixPath

ROOT = Path(__file__).resolve().parent.parent


def git(*arguments: str) -> str:
    """Run git in the project's folder, and give its output."""
    return subprocess.run(["git", *arguments], cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def templates_of(commit: str) -> dict[str, str]:
    """Give the text of each template in a commit, by its name in a user's folder."""
    texts = {}
    for path in git("ls-tree", "-r", "--name-only", commit, "templates/").splitlines():
        if path.endswith(".j2"):
            texts[str(PurePosixPath(path).relative_to("templates"))] = git("show", f"{commit}:{path}")
    return texts


def main() -> None:
    """Write the record of the commit that is named on the command line."""
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    commit = sys.argv[1]
    texts = templates_of(commit)
    record = ROOT / "templates" / "releases" / f"{git('rev-parse', '--short=7', commit + '^{commit}').strip()}.json.gz"
    record.parent.mkdir(exist_ok=True)
    record.write_bytes(gzip.compress(json.dumps(texts, indent=1, sort_keys=True).encode(), mtime=0))
    print(f"Wrote {record.relative_to(ROOT)}, with {len(texts)} templates.")


if __name__ == "__main__":
    main()
