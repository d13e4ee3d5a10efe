package io.quarkiverse.cerebral.runtime.types;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Reads from a class file what reflection does not tell of its methods. Without a class file, nothing is known. */
public final class ClassFileMethods {

    private static final int FIRST_LOAD = 0x15;
    private static final int FIRST_SHORT_LOAD = 0x1a;
    private static final int LAST_LOAD = 0x2d;
    private static final int RETURN = 0xb1;
    private static final int PUTFIELD = 0xb5;
    private static final int INVOKESPECIAL = 0xb7;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Member(String name, String descriptor, byte[] code) {}

    private ClassFileMethods() {}

    /** In the order of the source, which matters for handlers. */
    public static List<String> names(Class<?> type) {
        return methods(type).stream().map(Member::name).toList();
    }

    /** Whether the constructor of a record is known to do nothing but assign its fields, so that it refuses no value. */
    public static boolean onlyAssigns(Class<?> record, String descriptor) {
        for (Member method : methods(record)) {
            if (method.name.equals("<init>") && method.descriptor.equals(descriptor)) {
                return onlyAssigns(method.code);
            }
        }
        return false;
    }

    private static boolean onlyAssigns(byte[] code) {
        for (int at = 0; at < code.length; ) {
            int opcode = code[at] & 0xff;
            if (opcode >= FIRST_LOAD && opcode <= LAST_LOAD) {
                at += opcode < FIRST_SHORT_LOAD ? 2 : 1;
            } else if (opcode == PUTFIELD || (opcode == INVOKESPECIAL && at == 1)) {
                at += 3;
            } else {
                return opcode == RETURN;
            }
        }
        return false;
    }

    private static List<Member> methods(Class<?> type) {
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (file == null) {
                return List.of();
            }
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(file.readAllBytes()));
            in.skipNBytes(8);
            String[] texts = constants(in);
            in.skipNBytes(6);
            in.skipNBytes(2L * in.readUnsignedShort());
            members(in, texts);
            return members(in, texts);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the class file of " + type.getName(), e);
        }
    }

    /** The texts of the constant pool; see section 4.4 of the JVM specification for the sizes of the rest. */
    private static String[] constants(DataInputStream in) throws IOException {
        String[] texts = new String[in.readUnsignedShort()];
        for (int i = 1; i < texts.length; i++) {
            switch (in.readUnsignedByte()) {
                case 1 -> texts[i] = in.readUTF();
                case 5, 6 -> {
                    in.skipNBytes(8);
                    i++;
                }
                case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                default -> in.skipNBytes(4);
            }
        }
        return texts;
    }

    /** A table of fields or methods. */
    private static List<Member> members(DataInputStream in, String[] texts) throws IOException {
        List<Member> members = new ArrayList<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            in.skipNBytes(2);
            String name = texts[in.readUnsignedShort()];
            String descriptor = texts[in.readUnsignedShort()];
            byte[] code = {};
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                boolean isCode = texts[in.readUnsignedShort()].equals("Code");
                int length = in.readInt();
                if (isCode) {
                    in.skipNBytes(4);
                    code = in.readNBytes(in.readInt());
                }
                in.skipNBytes(isCode ? length - 8L - code.length : length);
            }
            members.add(new Member(name, descriptor, code));
        }
        return members;
    }
}
