defmodule Copse.Event do
  @moduledoc """
  The message that a `Copse.Server` sends its subscribers for each update that made changes.

    * `:server` is the server's PID.
    * `:changes` lists all the changes of the update, in order.
    * `:origin` is what the caller passed to tell its own edits from others', or `nil`.
  """

  @enforce_keys [:server, :changes]
  defstruct [:server, :changes, :origin]

  @type t :: %__MODULE__{server: pid, changes: [Copse.Change.t(), ...], origin: term}
end
