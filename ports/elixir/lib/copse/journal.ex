defmodule Copse.Journal do
  @moduledoc false
  # Collects changes inside the tree value while `Copse.Change.track/2` runs, so an edit whose
  # result is thrown away leaves no trace.
  #
  # A tree's `journal` is `nil`, or a reference that names the call which is tracking it and the
  # changes so far, newest first.

  alias Copse.Change

  @spec open(Copse.t(), reference) :: Copse.t()
  def open(%Copse{} = tree, ref), do: %{tree | journal: {ref, []}}

  @spec record(Copse.t(), Change.t()) :: Copse.t()
  def record(%Copse{journal: nil} = tree, _change), do: tree

  def record(%Copse{journal: {ref, changes}} = tree, change),
    do: %{tree | journal: {ref, [change | changes]}}

  @doc "Takes the changes out of `edited`, and hands them on to whoever was tracking `original`."
  @spec close(term, reference, Copse.t()) :: {:ok, Copse.t(), [Change.t()]} | :error
  def close(%Copse{journal: {ref, changes}} = edited, ref, original) do
    outer = with {outer_ref, earlier} <- original.journal, do: {outer_ref, changes ++ earlier}
    {:ok, %{edited | journal: outer}, Enum.reverse(changes)}
  end

  def close(_other, _ref, _original), do: :error
end
