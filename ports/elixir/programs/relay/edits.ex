defmodule Copse.Programs.Relay.Edits do
  @moduledoc false
  # Random changes under "work", from the calling process's seed. Every runtime picks from the same
  # few IDs, so that their edits collide.

  @ids for n <- 0..7, do: "n#{n}"

  # What runtimes tend to disagree on: the order of keys, text beyond the BMP, and doubles.
  @keys ["10", "9", "～", "💧"]
  @values [
    0.1 + 0.2,
    5.0e-324,
    1.0e21,
    2.0,
    "𝔼 \"quoted\"\n\u2028",
    nil,
    [1.0e-7],
    %{"a" => true}
  ]

  @spec change(Copse.t()) :: Copse.t()
  def change(tree) do
    id = Enum.random(@ids)

    parents =
      for other <- ["work" | @ids],
          Copse.has?(tree, other),
          not Copse.contains?(tree, id, other),
          do: other

    {parent, index} = {Enum.random(parents), Enum.random(0..3)}
    field = %{Enum.random(@keys) => Enum.random(@values)}

    case Copse.has?(tree, id) && Enum.random([:move, :move, :set, :set, :delete]) do
      false -> Copse.create!(tree, id, parent, index: index, data: field)
      :move -> Copse.move!(tree, id, parent, index: index)
      :set -> Copse.set!(tree, id, merge(Copse.data!(tree, id), field))
      :delete -> Copse.delete!(tree, id, strategy: Enum.random([:cascade, :reattach]))
    end
  end

  defp merge(data, field), do: if(is_map(data), do: Map.merge(data, field), else: field)
end
