namespace Wearable.Import.Sensors;

/// <summary>Decides which sensor was worn where: by the user's word, then by labels, then in order.</summary>
internal static class SiteChoice
{
    public static List<(string Site, Sensor Sensor)> Make(List<Sensor> sensors, ImportOptions options, Action<string> warn)
    {
        List<Sensor> free = [.. sensors];
        Dictionary<string, Sensor> chosen = [];
        string labels = string.Join(", ", sensors.Select(sensor => $"\"{sensor.Label}\"")), path = sensors[0].First.File.Path;
        void Take(string site, Sensor? sensor)
        {
            if (sensor is not null && chosen.TryAdd(site, sensor))
            {
                free.Remove(sensor);
            }
        }

        foreach ((string site, string? label) in options.Sites.Where(given => given.Sensor is not null))
        {
            Take(site, free.Find(sensor => Plain(sensor.Label) == Plain(label!))
                ?? (free.FindAll(sensor => Plain(sensor.Label).Contains(Plain(label!))) is [Sensor only] ? only : null)
                ?? throw new InputException($"{path}: \"{label}\" does not name one sensor. Choose from {labels}."));
        }

        // A recording keeps all its sites, unless some are asked for.
        string[] wanted = options.Sites.Count > 0 ? [.. options.Sites.Select(given => given.Site)] : BodySites.All;
        Array.ForEach(wanted, site => Take(site, free.Find(sensor => sensor.NamedSite == site)));

        // A file's name may hold a site by chance, as "barefoot_r1" does.
        foreach ((string site, Sensor sensor) in chosen.Where(pair =>
            options.Sites.Count == 0 && BodySites.Named(pair.Value.First.Meaning.Device) is null))
        {
            warn($"{sensor.First.File.Path} is taken as {site}, going by its name. If it is not, give --site.");
        }

        string[] open = options.Sites.Count > 0 ? [.. wanted.Except(chosen.Keys)] : chosen.Count == 0 ? [BodySites.Sacrum] : [];
        foreach (string site in open)
        {
            Sensor sensor =
                free.Find(sensor => sensor.NamedSite is null)
                ?? (
                    sensors.Count == 1 && free.Count == 1 && free[0].First.File.Vendor != Tables.Vendors.Layout ? free[0] : null)
                ?? throw new InputException(
                    $"{path} has no sensor for {site}. It has {labels}: say which, as in --site {site}=<sensor>.");
            if (options.Sites.Count == 0 || free.Count > 1 || sensor.NamedSite is not null)
            {
                warn(
                    $"\"{sensor.Label}\" is taken as {site}. If it is not, give --site "
                    + $"<site>{(sensors.Count > 1 ? "=<sensor>" : "")}.");
            }

            Take(site, sensor);
        }

        if (free.FindAll(sensor => options.Sites.Count == 0 || sensor.NamedSite is null) is { Count: > 0 } unused)
        {
            warn($"Left out, for want of a site: {string.Join(", ", unused.Select(sensor => $"\"{sensor.Label}\""))}.");
        }

        return [.. wanted.Distinct().Where(chosen.ContainsKey).Select(site => (site, chosen[site]))];
    }

    private static string Plain(string label) => string.Concat(label.ToLowerInvariant().Where(char.IsLetterOrDigit));
}
