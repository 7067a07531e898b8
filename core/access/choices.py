"""The choices that users make by a word. This module imports nothing heavy."""

from enum import Enum


class Estimation(Enum):
    """What the variance and the range maximise."""

    RESTRICTED = "restricted"  #: the likelihood with the coefficients integrated out
    MAXIMUM_LIKELIHOOD = "maximum-likelihood"


class Validation(Enum):
    """Which clusters are held out."""

    AUTO = "auto"  #: the later survey if there is one, else blocks
    LATER_SURVEY = "later-survey"  #: the last year, foretold from the earlier ones
    BLOCKS = "blocks"  #: folds of compact areas: the skill far from any cluster
    CLUSTERS = "clusters"  #: folds of whole clusters, at random: the skill among the clusters


class Need(Enum):
    """What makes a cell's need high."""

    PEOPLE = "people"
    DISTANCE_PER_PERSON = "distance-per-person"  #: the distance to the grid over the people
