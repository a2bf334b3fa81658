defmodule Copse.Wires do
  @moduledoc false
  # Carries messages between a hub and a replica, losing none.

  alias Copse.{Hub, Replica}

  @doc "Connects a replica, and lets the two talk until neither has more to say."
  def join(hub, link, replica \\ Replica.new()) do
    {hub, replica, _outputs} = meet(hub, link, replica)
    {hub, replica}
  end

  @doc "Like `join/3`, with each of the replica's outputs too."
  def meet(hub, link, replica, opts \\ []) do
    {replica, %{messages: hello}} = Replica.connect(replica)
    talk(Hub.connect(hub, link, opts), link, replica, hello, [])
  end

  defp talk(hub, _link, replica, [], outputs), do: {hub, replica, outputs}

  defp talk(hub, link, replica, [text | rest], outputs) do
    {hub, %{messages: messages}} = Hub.deliver(hub, link, text)

    {new, replica} =
      for({^link, answer} <- messages, do: answer)
      |> Enum.map_reduce(replica, fn answer, replica ->
        {replica, output} = Replica.deliver(replica, answer)
        {output, replica}
      end)

    talk(hub, link, replica, rest ++ Enum.flat_map(new, & &1.messages), outputs ++ new)
  end
end
