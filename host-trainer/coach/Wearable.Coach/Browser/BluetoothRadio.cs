using System.Buffers.Binary;
using System.Runtime.InteropServices.JavaScript;
using Wearable.Coaching.Pods;
using Wearable.Pod.Protocol;

namespace Wearable.Coach.Browser;

/// <summary>Web Bluetooth, by way of bluetooth.js.</summary>
internal sealed partial class BluetoothRadio
{
    public const string Module = "bluetooth";

    // An event is a handle i32, a time f64, its kind u8, a length u8, and so many bytes.
    private const int TimeAt = 4, KindAt = 12, LengthAt = 13, HeaderBytes = 14;

    private readonly Dictionary<int, BluetoothLink> _links = [];
    private int _lastHandle;

    private enum EventKind
    {
        Packet,
        Connected,
        Disconnected,
        Written,
    }

    /// <summary>Null if the chooser was dismissed.</summary>
    public static async Task<(string Id, string Name)?> ChooseAsync()
    {
        using JSObject? device = await Choose(Gatt.ServiceUuid);
        return device is null ? null : (device.GetPropertyAsString("id")!, device.GetPropertyAsString("name")!);
    }

    [JSImport("obstacle", Module)]
    public static partial Task<string> ObstacleAsync();

    [JSImport("remembers", Module)]
    public static partial Task<bool> RemembersAsync(string id);

    public IPodLink LinkTo(string deviceId) => new BluetoothLink(this, deviceId);

    /// <summary>Hands each pod's session what has happened since the last call.</summary>
    public void Deliver()
    {
        byte[] events = _links.Count > 0 ? Drain() : [];
        for (int at = 0, end; at < events.Length; at = end)
        {
            end = at + HeaderBytes + events[at + LengthAt];
            if (_links.TryGetValue(BinaryPrimitives.ReadInt32LittleEndian(events.AsSpan(at)), out BluetoothLink? link))
            {
                double timeS = BinaryPrimitives.ReadDoubleLittleEndian(events.AsSpan(at + TimeAt));
                link.Hear((EventKind)events[at + KindAt], timeS, events[(at + HeaderBytes)..end]);
            }
        }
    }

    [JSImport("choose", Module)]
    private static partial Task<JSObject?> Choose(string service);

    [JSImport("open", Module)]
    private static partial void OpenLink(int handle, string id, string[] uuids);

    [JSImport("close", Module)]
    private static partial void CloseLink(int handle);

    [JSImport("write", Module)]
    private static partial void WriteTo(int handle, byte[] bytes);

    [JSImport("drain", Module)]
    private static partial byte[] Drain();

    // Each opening has a new handle, so that the late events of an earlier one go nowhere.
    private sealed class BluetoothLink(BluetoothRadio radio, string deviceId) : IPodLink
    {
        private PodSession? _session;
        private int _handle, _unwritten;

        public bool IsIdle => _unwritten <= 0;

        public void Open(PodSession session)
        {
            (_session, _handle) = (session, ++radio._lastHandle);
            radio._links[_handle] = this;
            OpenLink(_handle, deviceId, [Gatt.ServiceUuid, Gatt.DataUuid, Gatt.CommandUuid]);
        }

        public void Write(byte[] command)
        {
            _unwritten++;
            WriteTo(_handle, command);
        }

        public void Close()
        {
            radio._links.Remove(_handle);
            CloseLink(_handle);
        }

        public void Hear(EventKind kind, double timeS, byte[] bytes)
        {
            switch (kind)
            {
                case EventKind.Packet:
                    _session!.OnPacket(bytes, timeS);
                    break;
                case EventKind.Connected:
                    _unwritten = 0;
                    _session!.OnConnected(timeS);
                    break;
                case EventKind.Disconnected:
                    _session!.OnDisconnected();
                    break;
                default:
                    _unwritten--;
                    break;
            }
        }
    }
}
