"""Finding our environment inside wrappers, and those that change what a model sees or does."""

import copy
import re
from dataclasses import dataclass
from typing import Any

import gymnasium
import numpy as np

from elftal._core import Recipe
from elftal.env import ElftalEnv

# Libraries keep what they wrap under these names. Of many environments, the first stands for all.
_INNER = ["env", "venv", "aec_env", "par_env"]
_MANY = ["envs", "vec_envs"]
# These have a `step` of their own, and still pass on every observation and action as it is.
_HARMLESS = re.compile(
    "|".join(
        [
            "OrderEnforcing(Wrapper)?|PassiveEnvChecker|TimeLimit|Autoreset|DictInfoToList",
            "Record(EpisodeStatistics|Video)|RenderCollection|HumanRendering",
            "(Normalize|Clip|Transform)Reward|ActionMasker|AssertOutOfBoundsWrapper",
            "(Vec)?Monitor|VecNormalize|VecCheckNan|VecVideoRecorder|SB3VecEnvWrapper",
            "(Dummy|Subproc|Concat)VecEnv|(Sync|Async|Markov)VectorEnv",
            "parallel_to_aec_wrapper|aec_to_parallel_wrapper",
        ]
    )
)
_TRIAL_STEPS = 200


def name_of(wrapper: Any) -> str:
    return type(wrapper).__name__


def own(thing: Any, attribute: str) -> Any:
    """Some wrappers show the attributes of what they wrap. This does not."""
    return getattr(thing, "__dict__", {}).get(attribute)


def _inside(wrapper: Any) -> Any:
    single = [own(wrapper, name) for name in _INNER]
    firsts = [(own(wrapper, name) or [None])[0] for name in _MANY]
    return next((inner for inner in single + firsts if inner is not None), None)


def copy_around(wrapper: Any, inner: Any = None) -> Any:
    """A copy that can be tried out while the user's own stays as it is."""
    wrapped = _inside(wrapper)
    try:
        return copy.deepcopy(wrapper, {id(wrapped): wrapped if inner is None else inner})
    except TypeError as error:
        why = f"{name_of(wrapper)} cannot be copied to see what it does ({error})"
        raise ValueError(f"{why}; if it changes only rewards, give `env` without it") from None


def normalises(wrapper: Any) -> bool:
    return own(wrapper, "obs_rms") is not None and own(wrapper, "norm_obs") is not False


def _is_plain(wrapper: Any, bases: tuple[type, ...]) -> bool:
    """Whether it steps as one of these kinds of wrapper does."""
    return any(getattr(type(wrapper), "step", None) is base.__dict__["step"] for base in bases)


_VECTOR = gymnasium.vector
_SEEING = (gymnasium.ObservationWrapper, _VECTOR.VectorObservationWrapper)
_ACTING = (gymnasium.ActionWrapper, _VECTOR.VectorActionWrapper)
_PASSING = (
    gymnasium.Wrapper,
    gymnasium.RewardWrapper,
    _VECTOR.VectorWrapper,
    _VECTOR.VectorRewardWrapper,
)


@dataclass
class Wrapped:
    """An environment as a model was trained in it."""

    recipe: Recipe
    seeing: list[Any]  # in the order in which they get an observation
    acting: list[Any]  # in the order in which they get an action
    has_vec_normalize: bool


def unwrap(env: Any) -> Wrapped:
    """Raises `ValueError` for a wrapper that does more than map observations or actions."""
    wrappers = [env]
    while (inner := _inside(wrappers[-1])) is not None:
        wrappers.append(inner)
    innermost = wrappers[-1]
    recipe = innermost._core.recipe if own(innermost, "_core") else _remote_recipe(innermost)
    seeing = [it for it in wrappers if normalises(it) or _is_plain(it, _SEEING)]
    acting = [it for it in wrappers if _is_plain(it, _ACTING)]
    for wrapper in wrappers[:-1]:
        is_known = any(wrapper is it for it in seeing + acting) or _is_plain(wrapper, _PASSING)
        if not (is_known or _HARMLESS.fullmatch(name_of(wrapper))):
            _ensure_passes_on(wrapper, recipe)
    has_vec_normalize = any(own(it, "norm_obs") is not None for it in wrappers)
    return Wrapped(recipe, seeing[::-1], acting, has_vec_normalize)


def _remote_recipe(envs: Any) -> Recipe:
    """Of environments in other processes, whose wrappers tell only their names."""
    try:
        recipe: Recipe = envs.get_attr("_recipe")[0]
    except AttributeError:
        raise TypeError(f"{envs!r:.80} is not an environment of Elftal") from None
    call = getattr(envs, "env_method", None) or envs.call
    for name in re.findall(r"<(\w+)", call("__repr__")[0].partition("<ElftalEnv")[0]):
        if not _HARMLESS.fullmatch(name):
            raise ValueError(
                f"{name} runs in another process, where it cannot be checked;"
                " give `env` with the same wrappers and statistics in this one"
            )
    return recipe


class _Spy(gymnasium.Wrapper[Any, Any, Any, Any]):
    """Notes what really goes in and out."""

    def __init__(self, env: ElftalEnv) -> None:
        super().__init__(env)
        self.actions: list[Any] = []
        self.seen: Any = None

    def reset(self, **arguments: Any) -> Any:
        observation, info = self.env.reset(**arguments)
        self.seen = observation.copy()
        return observation, info

    def step(self, action: Any) -> Any:
        self.actions.append(action)
        observation, *rest = self.env.step(action)
        self.seen = observation.copy()
        return observation, *rest


def _ensure_passes_on(wrapper: Any, recipe: Recipe) -> None:
    """Plays a copy of a user's own wrapper, which may well change only the rewards."""
    name = name_of(wrapper)
    if not isinstance(wrapper, gymnasium.Wrapper):
        raise ValueError(
            f"a policy cannot carry {name}; if it changes only rewards, give `env` without it"
        )
    options: dict[str, Any] = {**recipe, "masked": "wait"}
    spy = _Spy(ElftalEnv(player=options.pop("players"), **options))
    spy.action_space.seed(0)
    trial = copy_around(wrapper, spy)
    observation, _ = trial.reset(seed=0)
    for _ in range(_TRIAL_STEPS):
        if not np.array_equal(observation, spy.seen):
            raise ValueError(f"a policy cannot carry {name}, which changes the observations")
        action, spy.actions = spy.action_space.sample(), []
        observation, _, terminated, truncated, _ = trial.step(action.copy())
        if not np.array_equal(spy.actions, [action]):
            raise ValueError(f"a policy cannot carry {name}, which changes or repeats the actions")
        if terminated or truncated:
            observation, _ = trial.reset()
