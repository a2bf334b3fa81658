defmodule Copse.Replica.Proposal do
  @moduledoc false
  # An edit that the hub has yet to answer. `changes` are anchored, and never alter. `landed` is
  # what they came to in the tree that is shown.

  alias Copse.Landing.Anchors
  alias Copse.Replica.Output

  @enforce_keys [:run, :seq, :changes]
  defstruct @enforce_keys ++ [landed: []]

  @type t :: %__MODULE__{
          run: String.t(),
          seq: pos_integer,
          changes: [Anchors.change(), ...],
          landed: [Copse.Change.t()]
        }

  @type outcome :: :pending | :confirmed | :unknown | {:refused, %{optional(atom) => term}}

  @codes ~w(not_found duplicate_id invalid_operation invalid_data has_children invalid_argument
            invalid_document limit_exceeded conflict rule_violation)a

  @doc "Splits proposals into those still pending, and what the application gets back."
  @spec settle([t], (t -> outcome)) :: {[t], [Output.refusal()]}
  def settle(proposals, outcome) do
    outcomes = Enum.map(proposals, &{&1, outcome.(&1)})
    {for({proposal, :pending} <- outcomes, do: proposal), Enum.flat_map(outcomes, &hand_back/1)}
  end

  @doc "The code and message of a refusal or an error, with a known code as its atom."
  @spec reason(%{optional(atom) => term}) :: %{code: Output.code(), message: String.t()}
  def reason(%{code: code, message: message}),
    do: %{code: Enum.find(@codes, code, &(Atom.to_string(&1) == code)), message: message}

  defp hand_back({proposal, {:refused, refusal}}),
    do: [refusal(proposal, reason(refusal), false)]

  defp hand_back({proposal, :unknown}) do
    message = "the hub no longer knows whether this edit landed; check the tree before redoing it"
    [refusal(proposal, %{code: :conflict, message: message}, true)]
  end

  defp hand_back({_proposal, _pending_or_confirmed}), do: []

  defp refusal(%{changes: anchored}, reason, may_have_landed?) do
    changes = Enum.map(anchored, &Anchors.strip/1)
    Map.merge(reason, %{changes: changes, anchored: anchored, may_have_landed: may_have_landed?})
  end
end
