defmodule Copse.Outline do
  @moduledoc false
  # Converts between a tree and its outline, such as "a(b c) d".

  def outline(%Copse{} = tree), do: write(tree, :root)

  def outline(text) when is_binary(text) do
    ~r/[()]|[^\s()]+/u |> Regex.scan(text) |> List.flatten() |> read([:root], Copse.new())
  end

  defp read([], [:root], tree), do: tree
  defp read([")" | rest], [_ | open], tree), do: read(rest, open, tree)

  defp read([id, "(" | rest], open, tree),
    do: read(rest, [id | open], Copse.create!(tree, id, hd(open)))

  defp read([id | rest], open, tree), do: read(rest, open, Copse.create!(tree, id, hd(open)))

  defp write(tree, parent) do
    Enum.map_join(Copse.children!(tree, parent), " ", fn id ->
      if Copse.child_count!(tree, id) == 0, do: id, else: "#{id}(#{write(tree, id)})"
    end)
  end
end
