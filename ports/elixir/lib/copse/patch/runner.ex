defmodule Copse.Patch.Runner do
  @moduledoc false
  # Applies a patch that has been read: checks its base, and runs its ops.

  import Copse.Result, only: [fail: 2]

  alias Copse.Document.Memo
  alias Copse.{Op, Result}

  @spec run(Copse.t(), Copse.Document.digest() | nil, [Copse.Change.op()]) :: Result.t(Copse.t())
  def run(tree, nil, ops), do: Op.apply_all(tree, ops)

  def run(tree, base, ops) do
    case Memo.digest(tree) do
      {^base, tree} ->
        Op.apply_all(tree, ops)

      {digest, _tree} ->
        fail(
          :conflict,
          "the patch is for the tree with digest #{base}, and this one has #{digest}; " <>
            "apply the patches in between, or load the sender's document"
        )
    end
  end
end
