defmodule Copse.Programs.Adapter.Role do
  @moduledoc false
  # What holds the adapter's tree: a `Copse.Server` that it subscribes to, a hub, or a replica with
  # the name of its link. A step gives the fields of its reply, and the next role.

  alias Copse.Programs.Adapter.Requests
  alias Copse.Programs.Lines
  alias Copse.Sync.Wire
  alias Copse.{Document, Event, Hub, Patch, Replica, Server}

  @type t :: {:plain, pid} | synced
  @type synced :: {:hub, Hub.t()} | {:replica, Replica.t(), link :: term}

  @limits %{"logLimit" => :log_limit, "memoryLimit" => :memory_limit, "maxBytes" => :max_bytes}
  @statuses %{offline: "offline", catching_up: "catching-up", in_step: "in-step"}

  @spec plain(Copse.t()) :: t
  def plain(tree) do
    {:ok, server} = Server.start_link(tree: tree)
    Server.subscribe(server)
    {:plain, server}
  end

  @spec start(map, Copse.t()) :: synced
  def start(%{"op" => "hub"} = request, tree),
    do: {:hub, Hub.new([tree: tree] ++ hub_options(request))}

  def start(request, tree), do: {:replica, Replica.new(tree: tree, run: request["id"]), nil}

  @spec restore(map, term) :: synced
  def restore(%{"op" => "hub"} = request, saved),
    do: {:hub, Hub.restore!(saved, [], hub_options(request))}

  def restore(request, saved), do: {:replica, Replica.restore!(saved, run: request["id"]), nil}

  @spec save(t) :: String.t()
  def save({:hub, hub}), do: Hub.save(hub)
  def save({:replica, replica, _link}), do: Replica.save(replica)
  def save({:plain, _server}), do: Requests.refuse("only a hub or a replica can be saved")

  @spec stop(t) :: :ok
  def stop({:plain, server}), do: GenServer.stop(server)
  def stop(_value), do: :ok

  @spec get(t, (Copse.t() -> value)) :: value when value: term
  def get({:plain, server}, query), do: Server.get(server, query)
  def get({:hub, hub}, query), do: query.(Hub.tree(hub))
  def get({:replica, replica, _link}, query), do: query.(Replica.tree(replica))

  @spec edit(t, (Copse.t() -> Copse.t()), Copse.data()) :: {map, t}
  def edit({:plain, server} = role, edit, origin) do
    {:ok, _changes} = Server.update(server, edit, origin: origin)
    {%{"events" => events_heard()}, role}
  end

  def edit({:hub, hub}, edit, origin) do
    {:ok, hub, output} = Hub.update(hub, edit)
    hub_step({hub, output}, origin)
  end

  def edit({:replica, replica, link}, edit, origin) do
    {:ok, replica, output} = Replica.update(replica, edit)
    replica_step({replica, output}, link, origin)
  end

  @spec sync(t, map) :: {map, t}
  def sync({:hub, hub}, %{"op" => "connect", "link" => link} = request) do
    writer? = request["readOnly"] != true
    {%{}, {:hub, Hub.connect(hub, link, allow: fn _changes, _tree -> writer? end)}}
  end

  def sync({:hub, hub}, %{"op" => "receive", "link" => link, "text" => text}),
    do: hub |> Hub.deliver(link, text) |> hub_step(nil)

  def sync({:hub, hub}, %{"op" => "close", "link" => link}),
    do: {%{}, {:hub, Hub.disconnect(hub, link)}}

  def sync({:replica, replica, _link}, %{"op" => "connect", "link" => link}),
    do: replica |> Replica.connect() |> replica_step(link, nil)

  def sync({:replica, replica, link}, %{"op" => "receive", "link" => link, "text" => text}),
    do: replica |> Replica.deliver(text) |> replica_step(link, nil)

  def sync({:replica, replica, link}, %{"op" => "close", "link" => link}),
    do: {%{}, {:replica, Replica.disconnect(replica), nil}}

  def sync({:replica, replica, _link} = role, %{"op" => "status"}) do
    status = %{
      "status" => @statuses[Replica.status(replica)],
      "pending" => Replica.pending(replica)
    }

    {%{"result" => status}, role}
  end

  def sync(_role, %{"op" => op}),
    do: Requests.refuse("#{op} lacks an argument, or does not suit this role")

  defp hub_options(request) do
    limits = for {name, key} <- @limits, is_map_key(request, name), do: {key, request[name]}
    [epoch: request["id"]] ++ limits
  end

  defp hub_step({hub, output}, origin) do
    sent = for {link, text} <- output.messages, do: %{"link" => link, "text" => text}
    {%{"sent" => sent, "events" => Enum.map(output.events, &event(&1, origin))}, {:hub, hub}}
  end

  defp replica_step({replica, output}, link, origin) do
    reply = %{
      "sent" => Enum.map(output.messages, &%{"link" => link, "text" => &1}),
      "events" => if(output.changes == [], do: [], else: [event(output.changes, origin)]),
      "refused" => Enum.map(output.refused, &refusal/1)
    }

    reply =
      if output.reset, do: Map.put(reply, "reset", Document.to_map(output.reset)), else: reply

    {reply, {:replica, replica, link}}
  end

  defp refusal(refusal) do
    {:ok, changes} = refusal.anchored |> Wire.encode() |> Lines.decode()

    %{
      "code" => to_string(refusal.code),
      "changes" => changes,
      "mayHaveLanded" => refusal.may_have_landed
    }
  end

  # The server sends an event before its reply, so by now it is in the mailbox.
  defp events_heard do
    receive do
      %Event{changes: changes, origin: origin} -> [event(changes, origin) | events_heard()]
    after
      0 -> []
    end
  end

  defp event(changes, origin),
    do: %{"changes" => Patch.to_map!(changes)["ops"], "origin" => origin}
end
