defmodule Copse.Hub.Output do
  @moduledoc """
  What a step of a `Copse.Hub` leaves for you to do, in this order.

    1. Store `:log`, the new entries, each as its version and one line of JSON.
    2. Send `:messages`, each as a link and its text.
    3. Tell your own code of `:events`, the changes of each edit that the tree has had.
  """

  defstruct log: [], messages: [], events: []

  @type t :: %__MODULE__{
          log: [{version :: pos_integer, String.t()}],
          messages: [{Copse.Hub.link(), String.t()}],
          events: [[Copse.Change.t(), ...]]
        }
end
