namespace MpcSolver.Elements.Sections;

/// <summary>A rectangle of a cross-section, drawn with z to the right and y up.</summary>
internal readonly record struct Plate(double Left, double Right, double Bottom, double Top)
{
    public double Thickness => Math.Min(Right - Left, Top - Bottom);

    public static Plate Centred(double width, double bottom, double top) => new(-width / 2, width / 2, bottom, top);

    public bool Contains(double y, double z) => Bottom < y && y < Top && Left < z && z < Right;
}

/// <summary>A cross-section as a union of plates, which may overlap, with its stress points C to F.</summary>
internal sealed record Outline(Plate[] Plates, (double Y, double Z)[] StressPoints)
{
    /// <summary>The factor on z at each height, for sloping sides. It is linear within every plate.</summary>
    public Func<double, double> Narrowing { get; init; } = _ => 1;

    public double Size => Math.Max(
        Plates.Max(plate => plate.Right) - Plates.Min(plate => plate.Left),
        Plates.Max(plate => plate.Top) - Plates.Min(plate => plate.Bottom));

    public double ThinnestWall => Plates.Min(plate => plate.Thickness);

    public bool Contains(double y, double z)
    {
        foreach (Plate plate in Plates)
        {
            if (plate.Contains(y, z))
                return true;
        }
        return false;
    }
}
