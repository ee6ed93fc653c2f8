# title: an empty method of a protocol is taken to return
# kind: left open
# gives: refused
# witness: mypy
# tracker: none found
#
# zuban finds an implicit return. The typing specification's examples of protocols have "..." for a body, but
# its text ("Protocol members") says only that bodies are checked. subc writes a raise in such a method.

from typing import Never, Protocol
class P(Protocol):
    def stop(self) -> Never: ...
