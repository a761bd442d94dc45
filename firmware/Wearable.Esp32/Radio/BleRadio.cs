using System;
using System.Text;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.Advertisement;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using Wearable.Pod.Boards;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.Esp32.Radio;

/// <summary>Advertising is never stopped, which would take the whole stack down.</summary>
internal sealed class BleRadio : IRadio
{
    private const byte ShortUuidsSection = 0x03, AppearanceSection = 0x19;
    private const int SpeedAndCadenceUuid = 0x1814;

    private readonly Wiring _wiring;
    private readonly IClock _clock;
    private readonly ErrorReport _errors;

    // By characteristic.
    private readonly Notifier[] _notifiers;
    private readonly byte[] _batteryPercent = [100];
    private readonly byte[] _packet = new byte[Gatt.PacketBytes];
    private readonly Buffer _packetBuffer;
    private BluetoothLEAdvertisement? _advert;
    private Inbox? _inbox;

    public BleRadio(Wiring wiring, IClock clock, ErrorReport errors)
    {
        _wiring = wiring;
        _clock = clock;
        _errors = errors;
        _notifiers = [new(errors), new(errors), new(errors), new(errors)];
        _packetBuffer = new Buffer(_packet);
    }

    public void Start(byte[] nameUtf8, int sensorLocation, int appearance, Inbox inbox)
    {
        _inbox = inbox;
        var server = BluetoothLEServer.Instance;
        server.DeviceName = Encoding.UTF8.GetString(nameUtf8, 0, nameUtf8.Length);
        server.Appearance = (ushort)appearance;
        server.Session.SessionStatusChanged += OnSessionChanged;

        // The firmware forgets bonds in deep sleep, and a phone that kept its half may then fail to connect.
        server.Pairing.AllowBonding = false;

        var pod = Services.AddPod(_notifiers[(int)Characteristic.Data], new WriteListener(inbox.Commands, _clock, _errors));
        Services.AddSpeedAndCadence(
            _notifiers[(int)Characteristic.SpeedAndCadence], _notifiers[(int)Characteristic.ControlPoint],
            new WriteListener(inbox.ControlPoint, _clock, _errors), sensorLocation);
        Services.AddBattery(_notifiers[(int)Characteristic.Battery], _batteryPercent);
        Services.AddDeviceInformation(_wiring.Name);

        // With the flags and the name, which the library copies from the server here, these take 14 to 29 of the advert's
        // 31 bytes. The pod's own UUID, which it adds last, needs 18 and so always goes to the scan response.
        var parameters = new GattServiceProviderAdvertisingParameters();
        _advert = parameters.Advertisement;
        _advert.DataSections.Add(Section(ShortUuidsSection, SpeedAndCadenceUuid));
        _advert.DataSections.Add(Section(AppearanceSection, appearance));

        // This registers every service. The library reports a failure only through the status.
        pod.StartAdvertising(parameters);
        if (pod.AdvertisementStatus != GattServiceProviderAdvertisementStatus.Started)
        {
            throw new InvalidOperationException("Advertising did not start.");
        }
    }

    // A new publisher keeps the services as they are. If the stack is advertising already, it refuses and goes on.
    public void Advertise() => new BluetoothLEAdvertisementPublisher(_advert).Start();

    public bool IsSubscribed(Characteristic characteristic) => _notifiers[(int)characteristic].Subscriber != null;

    public bool Notify(Characteristic characteristic, byte[] packet, int count)
    {
        Array.Copy(packet, _packet, count);
        _packetBuffer.Length = (uint)count;
        return _notifiers[(int)characteristic].Send(_packetBuffer);
    }

    public void SetBattery(int percent) => _batteryPercent[0] = (byte)percent;

    private static BluetoothLEAdvertisementDataSection Section(byte type, int value) =>
        new(type, new Buffer([(byte)value, (byte)(value >> 8)]));

    private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs change)
    {
        if (_inbox!.OnConnectionChanged(change.Status == GattSessionStatus.Active))
        {
            foreach (Notifier notifier in _notifiers)
            {
                notifier.Subscriber = null;
            }
        }
    }
}
