package throng.io.internal.parquet;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputDecompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Zstandard without Parquet's own codec factory, which starts Hadoop's configuration machinery. */
final class ZstdCodec implements CompressionCodecFactory, BytesInputCompressor, BytesInputDecompressor {
    private static final int LEVEL = 1;

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
        return this;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
        if (name != CompressionCodecName.ZSTD) {
            throw new IllegalArgumentException("it is compressed with " + name + ", so Throng did not write it");
        }
        return this;
    }

    @Override
    public CompressionCodecName getCodecName() {
        return CompressionCodecName.ZSTD;
    }

    @Override
    public BytesInput compress(BytesInput page) throws IOException {
        return BytesInput.from(Zstd.compress(bytes(page), LEVEL));
    }

    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(Zstd.decompress(bytes(page), size));
    }

    @Override
    public void decompress(ByteBuffer page, int pageSize, ByteBuffer output, int size) {
        byte[] packed = new byte[pageSize];
        page.get(packed);
        output.put(Zstd.decompress(packed, size));
    }

    private static byte[] bytes(BytesInput page) throws IOException {
        return page.toInputStream().readNBytes(Math.toIntExact(page.size()));
    }

    @Override
    public void release() {}
}
