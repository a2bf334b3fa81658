defmodule Copse.Replica.Output do
  @moduledoc """
  What a step of a `Copse.Replica` leaves for you to do.

    * `:messages` are texts to send to the hub, in order.
    * `:changes` lead from the tree as it was to the tree as it is. After a message, they are only
      the net change.
    * `:refused` has the edits that came back, oldest first.
    * `:reset` is the tree as it was shown, if the hub has lost the history that it came from, as
      when it is restored from a backup. Offer it to the user.
    * `:error` says that a message could not be read, by this replica or by the hub.
  """

  defstruct messages: [], changes: [], refused: [], reset: nil, error: nil

  @type t :: %__MODULE__{
          messages: [String.t()],
          changes: [Copse.Change.t()],
          refused: [refusal],
          reset: Copse.t() | nil,
          error: %{code: code, message: String.t()} | nil
        }

  @typedoc """
  An edit that came back. Its `:changes` are as they were made, and work as ops. `:anchored` has
  the same with the IDs of the siblings that each node came `:after` and `:before`. With
  `:may_have_landed`, the hub no longer knows whether it took the edit.
  """
  @type refusal :: %{
          code: code,
          message: String.t(),
          changes: [Copse.Change.t(), ...],
          anchored: [map, ...],
          may_have_landed: boolean
        }

  @typedoc "A code that this version does not know stays a string."
  @type code :: Copse.Error.code() | String.t()
end
