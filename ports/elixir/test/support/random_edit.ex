defmodule Copse.RandomEdit do
  @moduledoc false
  # Edits among the given IDs, from the calling process's seed. With few IDs, they collide.

  @doc "Makes one edit that the tree will take."
  def make(tree, ids) do
    id = Enum.random(ids)
    parent = Enum.random([:root | Enum.take_random(ids, 3)])
    index = Enum.random(0..3)
    data = %{Enum.random(~w(x y)) => Enum.random([1, 2, %{"z" => index}])}

    result =
      case Copse.has?(tree, id) && Enum.random([:move, :move, :set, :delete]) do
        false -> Copse.create(tree, id, parent, index: index, data: data)
        :move -> Copse.move(tree, id, parent, index: index)
        :set -> Copse.set(tree, id, data)
        :delete -> Copse.delete(tree, id, strategy: Enum.random([:cascade, :reattach]))
      end

    case result do
      {:ok, edited} -> edited
      {:error, _code} -> make(tree, ids)
    end
  end

  def make(tree, ids, count), do: Enum.reduce(1..count//1, tree, fn _, t -> make(t, ids) end)
end
