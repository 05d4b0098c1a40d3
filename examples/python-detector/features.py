"""What the detector knows of a face. Training and the controller both get it from here."""

import numpy as np
import pandas as pd


def active(faces: pd.DataFrame) -> pd.DataFrame:
    """Keep the faces that Interests came in by. There is nothing to judge on the others."""
    return faces[faces.interests_in > 0]


def features(faces: pd.DataFrame) -> pd.DataFrame:
    """Turn rows of active faces into numbers, from their counts alone.

    Names, face numbers and times would tell the model where and when the
    attacks of one data set were, and nothing about attacks.
    """
    interests = faces.interests_in
    return pd.DataFrame({
        "interests": interests,
        "names": faces.distinct_names,
        "entropy": faces.name_entropy,
        "new_names": faces.distinct_names / interests,
        "skew": np.log2(faces.distinct_names) - faces.name_entropy,  # 0 if all names are equally frequent
        "hits": faces.hits / interests,
        "answered": faces.data_out / interests,
        "refused": faces.nacks_out / interests,
        "expired": faces.expired / interests,
        "pending": faces.pit_entries / interests,
    })
