defmodule Copse.Hub.ChannelTest do
  # Runs the channel in the docs of `Copse.Hub.Server`. The test's process stands in for Phoenix.
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.{Hub, Replica}

  setup_all do
    {:docs_v1, _, _, _, %{"en" => doc}, _, _} = Code.fetch_docs(Hub.Server)
    [example] = Regex.run(~r/^    defmodule .*?^    end$/ms, doc)
    push = "defp push(_socket, event, payload), do: send(self(), {:pushed, event, payload})"
    [{channel, _code}] = Code.compile_string(String.replace(example, "use Phoenix.Channel", push))
    %{channel: channel}
  end

  setup do
    %{server: start_supervised!({Hub.Server, name: MyApp.Hub})}
  end

  for {editor?, expected} <- [{true, "a"}, {false, ""}] do
    test "an edit lands only if the socket is an editor's: #{editor?}", %{channel: channel} do
      {:ok, socket} = channel.join("tree", %{}, %{assigns: %{editor?: unquote(editor?)}})
      replica = talk(channel, socket, Replica.connect(Replica.new(tree: outline("a"))))

      assert Replica.pending(replica) == 0
      assert Hub.Server.get(MyApp.Hub, &outline/1) == unquote(expected)
    end
  end

  test "the channel stops when the hub does", %{channel: channel, server: server} do
    {:ok, socket} = channel.join("tree", %{}, %{assigns: %{editor?: true}})
    stop_supervised!(MyApp.Hub)

    assert_receive {:DOWN, _monitor, :process, ^server, _reason} = down, 60_000
    assert channel.handle_info(down, socket) == {:stop, :hub_down, socket}
  end

  defp talk(_channel, _socket, {replica, %{messages: []}}), do: replica

  defp talk(channel, socket, {replica, %{messages: [text]}}) do
    {:noreply, ^socket} = channel.handle_in("copse", %{"text" => text}, socket)
    assert_received {:copse, _server, _text} = message
    {:noreply, ^socket} = channel.handle_info(message, socket)
    assert_received {:pushed, "copse", %{text: answer}}
    talk(channel, socket, Replica.deliver(replica, answer))
  end
end
