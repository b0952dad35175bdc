"""The pretrained model that our weights adapt, and its download."""

import hashlib
import os
from pathlib import Path

from agent.base.errors import SigmaError

BASE = "intfloat/e5-small-v2"
BASE_NAME = BASE.partition("/")[2]
TENSORS = "model.safetensors"
VOCABULARY = "vocab.txt"
SHA256 = {
    VOCABULARY: "07eced375cec144d27c900241f3e339478dec958f92fddbc551f295c992038a3",
    TENSORS: "45bfa60070649aae2244fbc9d508537779b93b6f353c17b0f95ceccb1c5116c1",
}
"""Of the files that were trained on. Our weights mean nothing on any others."""
LAYERS = 12
ATTENTION_HEADS = 12
PARALLEL_READINGS = 2
"""How many answers can be read at once. Each needs about 6 MiB."""
REACH_SECONDS = 10
OFFLINE_REMEDY = "copy the models folder from a machine that has it, and name it in SIGMA_MODELS"


def sha256_of(path: Path) -> str | None:
    """None when the file cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def pieces_in(folder: Path) -> list[str]:
    return (folder / VOCABULARY).read_text(encoding="utf-8").removesuffix("\n").split("\n")


def fetch_base(folder: Path, show_progress: bool) -> None:
    """Download whichever files of the base are missing from the folder or damaged."""
    for name, wanted in SHA256.items():
        path = folder / name
        if sha256_of(path) == wanted:
            continue
        path.unlink(missing_ok=True)
        _download(name, folder, show_progress)
        if sha256_of(path) != wanted:
            path.unlink(missing_ok=True)
            raise SigmaError(
                f"The downloaded {name} of {BASE} is not the file that sigma was trained on. "
                f"Try again, update sigma, or {OFFLINE_REMEDY}."
            )


def _download(name: str, folder: Path, show_progress: bool) -> None:
    os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"  # the hub's client reads it on import
    from huggingface_hub import get_hf_file_metadata, hf_hub_download, hf_hub_url
    from huggingface_hub.utils.tqdm import disable_progress_bars

    try:
        # The download itself retries for minutes when there is no network. This fails at once.
        get_hf_file_metadata(hf_hub_url(BASE, name), token=False, timeout=REACH_SECONDS)
        if not show_progress:
            disable_progress_bars()
        hf_hub_download(BASE, name, local_dir=folder, token=False)
    except Exception as error:  # the client's errors share no base class, and change between versions
        if isinstance(error, OSError) and error.filename:
            raise
        cause = (str(error).strip().splitlines() or [type(error).__name__])[0].rstrip(".")
        raise SigmaError(
            f"Cannot download {BASE}: {cause}. Check the network and try again, or {OFFLINE_REMEDY}."
        ) from None
