"""Finding the network in a Stable-Baselines3 model, without importing that library."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

Layers = list[tuple[ArrayLike, ArrayLike]]


def _parts(policy: Any) -> tuple[Any, list[Any]]:
    """The features extractor, and the modules from there to the action."""
    if hasattr(policy, "mlp_extractor") and not hasattr(policy, "lstm_actor"):
        return policy.pi_features_extractor, [*policy.mlp_extractor.policy_net, policy.action_net]
    if hasattr(policy, "q_net"):
        return policy.q_net.features_extractor, [*policy.q_net.q_net]
    if hasattr(policy, "actor"):
        hidden, last = getattr(policy.actor, "latent_pi", []), policy.actor.mu
        return policy.actor.features_extractor, [*hidden, *(list(last.children()) or [last])]
    raise ValueError(f"{type(policy).__name__} is no feed-forward policy that can be saved")


def network(model: Any) -> tuple[Layers, Literal["tanh", "relu"], Literal["clip", "tanh"]]:
    """The layers, the activation between them, and what follows the last."""
    extractor, modules = _parts(model.policy)
    if type(extractor).__name__ != "FlattenExtractor":
        raise ValueError(f"a {type(extractor).__name__} cannot be saved; use the default extractor")
    kinds = [type(module).__name__ for module in modules]
    squashes = model.policy.squash_output
    if squashes and kinds[-1] == "Tanh":
        kinds.pop()
    between = set(kinds[1::2]) or {"Tanh"}
    if (
        set(kinds[::2]) != {"Linear"}
        or kinds[-1] != "Linear"
        or between not in ({"Tanh"}, {"ReLU"})
    ):
        raise ValueError(f"a policy is Linear layers with Tanh or ReLU between, not {kinds}")
    layers: Layers = [
        (layer.weight.detach().cpu().numpy(), layer.bias.detach().cpu().numpy())
        for layer in modules[::2]
    ]
    return layers, "tanh" if between == {"Tanh"} else "relu", "tanh" if squashes else "clip"


def knows_masks(model: Any) -> bool:
    return any(kind.__name__.startswith("Maskable") for kind in type(model.policy).__mro__)


def scaling(env: Any) -> tuple[ArrayLike, ArrayLike, float] | None:
    """The statistics of a `VecNormalize`, whose attributes show through other wrappers."""
    if not getattr(env, "norm_obs", False):
        return None
    return env.obs_rms.mean, np.sqrt(env.obs_rms.var + env.epsilon), env.clip_obs
