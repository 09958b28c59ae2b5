"""Gives a function the members of a dataclass as its keywords, so that they are declared and explained once."""
import functools
import inspect
from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, TypeVar

Keywords = ParamSpec("Keywords")
Group = TypeVar("Group")
First = TypeVar("First")
Second = TypeVar("Second")
Returned = TypeVar("Returned")


def spread(group: Any, function: Callable[..., Returned]) -> Callable[..., Returned]:
    """Replaces the last parameter of a function, which is an instance of `group`, by the members of that."""
    *leading, _ = inspect.signature(function).parameters.values()
    members = inspect.signature(group).parameters
    # Written out, the annotations would fill a whole screen of help().
    parameters = [each.replace(annotation=each.empty) for each in (*leading, *members.values())]
    signature = inspect.signature(function).replace(parameters=parameters)

    @functools.wraps(function)
    def with_keywords(*arguments: Any, **keywords: Any) -> Returned:
        try:
            given = signature.bind(*arguments, **keywords).arguments
        except TypeError as error:
            raise TypeError(f"{function.__name__}(): {error}") from None
        return function(*[given.pop(parameter.name) for parameter in leading], group(**given))

    setattr(with_keywords, "__signature__", signature)
    with_keywords.__doc__ = "\n\n".join(inspect.getdoc(owner) or "" for owner in (function, *group.__mro__[:-1]))
    return with_keywords


# These two differ only in what they tell a type checker.

def keywords_after_one(group: Callable[Keywords, Group]) -> Callable[
        [Callable[[First, Group], Returned]], Callable[Concatenate[First, Keywords], Returned]]:
    return lambda function: spread(group, function)


def keywords_after_two(group: Callable[Keywords, Group]) -> Callable[
        [Callable[[First, Second, Group], Returned]], Callable[Concatenate[First, Second, Keywords], Returned]]:
    return lambda function: spread(group, function)
