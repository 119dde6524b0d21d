"""Finding the network in a Stable-Baselines3 model, without importing that library."""

from collections.abc import Callable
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


def predictor(model: Any) -> Callable[[Any], Any] | None:
    """The model's own best actions."""
    predict = getattr(model, "predict", None)
    return predict and (lambda rows: predict(rows.astype(np.float32), deterministic=True)[0])


def ensure_saw_plain_observations(model: Any, names: list[str], has_vec_normalize: bool) -> None:
    """A model's file lacks its wrappers. It keeps its last observation, which gives them away."""
    last = getattr(model, "_last_obs", None)
    if last is not None:
        seen = dict(zip(names, last[0], strict=False))
        if np.isclose(np.hypot(seen["me.cos"], seen["me.sin"]), 1, atol=1e-4):
            return
        raise ValueError(
            "the model was trained on changed observations, as by VecNormalize or"
            " NormalizeObservation; give `env` with that wrapper and its statistics"
        )
    # A `VecNormalize` leaves this behind, and so does any algorithm with a replay buffer.
    if getattr(model, "_last_original_obs", None) is not None and not has_vec_normalize:
        raise ValueError(
            "the model may have been trained in VecNormalize; give `env` with it and its"
            " statistics, or load the model with no `env`, so that this can be checked"
        )
