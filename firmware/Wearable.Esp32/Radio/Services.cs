using System;
using System.Text;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using Wearable.Pod;
using Wearable.Pod.Protocol;

namespace Wearable.Esp32.Radio;

/// <summary>Declares what a client finds on the pod.</summary>
internal static class Services
{
    private const GattCharacteristicProperties Read = GattCharacteristicProperties.Read;
    private const GattCharacteristicProperties Notify = GattCharacteristicProperties.Notify;
    private const GattCharacteristicProperties AnyWrite =
        GattCharacteristicProperties.Write | GattCharacteristicProperties.WriteWithoutResponse;
    private const GattCharacteristicProperties WriteAndIndicate =
        GattCharacteristicProperties.Write | GattCharacteristicProperties.Indicate;
    private const ushort ControlPointUuid = 0x2A55;

    public static GattServiceProvider AddPod(Notifier data, WriteListener commands)
    {
        var provider = Create(new Guid(Gatt.ServiceUuid));
        data.Attach(Add(provider, new Guid(Gatt.DataUuid), Notify, null));
        Add(provider, new Guid(Gatt.CommandUuid), AnyWrite, null).WriteRequested += commands.OnWriteRequested;
        return provider;
    }

    public static void AddSpeedAndCadence(Notifier measurement, Notifier responses, WriteListener requests, int sensorLocation)
    {
        var provider = Create(GattServiceUuids.RunningSpeedAndCadence);
        measurement.Attach(Add(provider, GattCharacteristicUuids.RscMeasurement, Notify, null));
        Add(provider, GattCharacteristicUuids.RscFeature, Read, BitConverter.GetBytes((short)Gatt.SpeedAndCadenceFeatures));
        Add(provider, GattCharacteristicUuids.SensorLocation, Read, [(byte)sensorLocation]);

        // The standard asks for indications here. The firmware lets a client subscribe to them, and then sends notifications.
        var controlPoint = Add(provider, Utilities.CreateUuidFromShortCode(ControlPointUuid), WriteAndIndicate, null);
        controlPoint.WriteRequested += requests.OnWriteRequested;
        responses.Attach(controlPoint);
    }

    /// <summary>The library does not copy the array, so a read gets whatever it holds by then.</summary>
    public static void AddBattery(Notifier level, byte[] percent) =>
        level.Attach(Add(Create(GattServiceUuids.Battery), GattCharacteristicUuids.BatteryLevel, Read | Notify, percent));

    /// <summary>Replaces the library's own. Must not be the first service, or the library recurses without end.</summary>
    public static void AddDeviceInformation(string boardName)
    {
        var provider = Create(GattServiceUuids.DeviceInformation);
        Add(provider, GattCharacteristicUuids.ManufacturerNameString, Read, Encoding.UTF8.GetBytes("Wearable"));
        Add(provider, GattCharacteristicUuids.ModelNumberString, Read, Encoding.UTF8.GetBytes(boardName));
        Add(provider, GattCharacteristicUuids.FirmwareRevisionString, Read, Encoding.UTF8.GetBytes(Firmware.Version()));
    }

    // Here and below, the library's result always says Success.
    private static GattServiceProvider Create(Guid uuid) => GattServiceProvider.Create(uuid).ServiceProvider;

    private static GattLocalCharacteristic Add(
        GattServiceProvider provider, Guid uuid, GattCharacteristicProperties properties, byte[]? value)
    {
        var parameters = new GattLocalCharacteristicParameters
        {
            CharacteristicProperties = properties,
            StaticValue = value == null ? null : new Buffer(value),
        };
        return provider.Service.CreateCharacteristic(uuid, parameters).Characteristic;
    }
}
